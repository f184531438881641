import { ts } from 'ts-morph';

export interface Use {
  readonly name: string;
  readonly line: number;
}

/** What a source file takes from outside itself. */
export interface Uses {
  readonly imports: readonly Use[];
  /** The names that are called, or whose members are read. Globals are among them. */
  readonly names: readonly Use[];
}

export function usesOf(path: string, text: string): Uses {
  const file = ts.createSourceFile(path, text, {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  });
  const uses = { imports: [] as Use[], names: [] as Use[] };
  const useOf = (node: ts.StringLiteralLike | ts.Identifier): Use => ({
    name: node.text,
    line: file.getLineAndCharacterOfPosition(node.getStart(file)).line + 1,
  });
  function visit(node: ts.Node): void {
    const specifier = specifierOf(node);
    if (specifier && ts.isStringLiteralLike(specifier)) uses.imports.push(useOf(specifier));
    if (
      (ts.isCallExpression(node) || ts.isPropertyAccessExpression(node)) &&
      ts.isIdentifier(node.expression)
    )
      uses.names.push(useOf(node.expression));
    ts.forEachChild(node, visit);
  }
  visit(file);
  return uses;
}

function specifierOf(node: ts.Node): ts.Node | undefined {
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return node.moduleSpecifier;
  if (ts.isImportTypeNode(node) && ts.isLiteralTypeNode(node.argument)) return node.argument.literal;
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword
    ? node.arguments[0]
    : undefined;
}
