import type { Html } from '@rotaguard/report';
import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';

/** A part of the report, whose text is already escaped. It is made again only when one of `inputs` changes. */
export function Markup({
  make,
  inputs,
}: {
  readonly make: () => Html;
  readonly inputs: readonly unknown[];
}): JSX.Element {
  return <div dangerouslySetInnerHTML={{ __html: useMemo(() => make().markup, [...inputs]) }} />;
}
