import { Node, Project, type SourceFile, ts } from 'ts-morph';

const HEADING =
  '// The public API. "npm run api" writes this file, and "npm test" fails when it is out of date.';

/**
 * The public API of each package's entry points, as their built declarations state it: each export, and each of the
 * package's own types that an export mentions. Comments, private members and members marked `@internal` are left out.
 */
export function apiReports(
  packages: readonly { readonly folder: string; readonly entries: readonly string[] }[],
): { folder: string; report: string }[] {
  const project = new Project({
    compilerOptions: { module: ts.ModuleKind.NodeNext, noLib: true, types: [] },
  });
  // A file that is added after the first question makes the compiler start again.
  const files = packages.map(({ folder, entries }) =>
    entries.map((entry) => project.addSourceFileAtPath(`${folder}/${entry}`)),
  );
  return packages.map(({ folder, entries }, index) => {
    const sections = files[index].map((file, place) => `// ${entries[place]}\n\n${describe(file, folder)}`);
    return { folder, report: `${HEADING}\n\n${sections.join('\n\n')}\n` };
  });
}

function describe(entry: SourceFile, folder: string): string {
  const exported = new Set(
    [...entry.getExportedDeclarations()]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .flatMap(([, declarations]) => declarations),
  );
  const reached = new Set<Node>(exported);
  for (const declaration of reached) {
    for (const name of declaration.getDescendantsOfKind(ts.SyntaxKind.Identifier)) {
      if (name.getAncestors().some(isInternal)) continue;
      const symbol = name.getSymbol();
      for (const target of (symbol?.getAliasedSymbol() ?? symbol)?.getDeclarations() ?? []) {
        const isTopLevel =
          Node.isSourceFile(target.getParent()) || target.getKind() === ts.SyntaxKind.VariableDeclaration;
        if (isTopLevel && target.getSourceFile().getFilePath().includes(`/${folder}/dist/`))
          reached.add(target);
      }
    }
  }
  const texts = [...reached].map((declaration, index) => {
    const hidden = declaration.getDescendants().filter(isInternal).map(printed);
    const text = hidden
      .reduce((left, member) => left.replace(`\n    ${member}`, ''), printed(declaration))
      .replace(/^(export )?(declare )?/, Node.isVariableDeclaration(declaration) ? 'const ' : '');
    return (index < exported.size ? 'export ' : '') + text.replace(/\n *private .*/g, '');
  });
  return texts.join('\n');
}

const printed = (node: Node): string => node.print({ removeComments: true });

function isInternal(node: Node): boolean {
  return (
    Node.isPropertySignature(node) &&
    ts.getJSDocTags(node.compilerNode).some(({ tagName }) => tagName.text === 'internal')
  );
}
