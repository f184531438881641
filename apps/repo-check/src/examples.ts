import { parseScenario } from '@rotaguard/scenario';
import { Project, ts } from 'ts-morph';
import { parse } from 'yaml';

export interface Page {
  readonly path: string;
  readonly text: string;
}

function blocksOf({ path, text }: Page, language: string): { path: string; line: number; code: string }[] {
  return [...text.matchAll(new RegExp(`^\`\`\`${language}\\n([^]*?)^\`\`\``, 'gm'))].map(
    ({ 1: code, index }) => ({
      path,
      line: text.slice(0, index).split('\n').length,
      code,
    }),
  );
}

/** Type-checks each `ts` block of some Markdown pages as a module of its own, against the built packages. */
export function checkTypeScript(pages: readonly Page[]): string[] {
  const { ModuleKind, ModuleResolutionKind, ScriptTarget } = ts;
  const project = new Project({
    compilerOptions: {
      strict: true,
      module: ModuleKind.ESNext,
      moduleResolution: ModuleResolutionKind.Bundler,
      target: ScriptTarget.ES2023,
      types: ['node'],
      skipLibCheck: true,
      // The root package's copies of the packages.
      paths: { 'rotaguard/*': [`${process.cwd()}/packages/*/dist/index.d.ts`] },
    },
  });
  const blocks = pages.flatMap((page) => blocksOf(page, 'ts'));
  const files = blocks.map(({ code }, index) =>
    project.createSourceFile(`docs/example-${index}.ts`, `${code}\nexport {};`),
  );
  return files.flatMap((file, index) =>
    file.getPreEmitDiagnostics().map((diagnostic) => {
      const message = diagnostic.getMessageText();
      const { path, line } = blocks[index];
      return `${path}, line ${line + (diagnostic.getLineNumber() ?? 0)}: ${typeof message === 'string' ? message : message.getMessageText()}`;
    }),
  );
}

/** Reads each `yaml` block that is a whole scenario. */
export function checkScenarios(pages: readonly Page[]): string[] {
  return pages
    .flatMap((page) => blocksOf(page, 'yaml'))
    .flatMap(({ path, line, code }) => {
      try {
        if (/^version:/m.test(code)) parseScenario(parse(code));
        return [];
      } catch (error) {
        return [`${path}, line ${line}: ${(error as Error).message}`];
      }
    });
}
