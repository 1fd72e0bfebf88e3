// Compiles the files in types/, and the examples of the manual, against the types that are shipped.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { describe, it } from 'node:test';
import typescript from 'typescript';
import { examplesIn, PAGES } from '../support/manual.mjs';
import { fromRoot } from '../support/versions.mjs';

const FOLDER = fromRoot('test/package/types/');

const { options } = typescript.getParsedCommandLineOfConfigFile(`${FOLDER}tsconfig.json`, {}, typescript.sys);
const files = readdirSync(FOLDER).filter((name) => name.endsWith('.ts'));

// Each example is a module of its own, padded so that an error names its line in the page.
const examples = new Map(
  PAGES.flatMap((page) =>
    examplesIn(page, 'ts').map(({ code, line }) => [
      fromRoot(`${page}.${line}.ts`),
      `import qGuard from 'angular-q-guard';${'\n'.repeat(line - 1)}${code}`,
    ]),
  ),
);

examples.set(fromRoot('README.md.ts'), examplesIn('README.md', 'ts')[0].code);

const host = typescript.createCompilerHost(options);
host.readFile = (path) => examples.get(path) ?? typescript.sys.readFile(path);
const programWithPackage = typescript.createProgram(
  [...files.map((name) => FOLDER + name), ...examples.keys()],
  options,
  host,
);

function assertCompiles(paths, program = programWithPackage) {
  assert.ok(paths.length > 0);
  const diagnostics = paths.flatMap((path) => {
    const file = program.getSourceFile(path);
    assert.ok(file, `${path} was not read`);
    return typescript.getPreEmitDiagnostics(program, file);
  });
  assert.ok(!diagnostics.length, typescript.formatDiagnostics(diagnostics, host));
}

describe('types', () => {
  it('compile by themselves, and have no any', () => {
    const shipped = programWithPackage
      .getSourceFiles()
      .filter(({ fileName }) => fileName.startsWith(fromRoot('dist')));
    assertCompiles(shipped.map(({ fileName }) => fileName));
    const hasAny = (node) => node.kind === typescript.SyntaxKind.AnyKeyword || node.forEachChild(hasAny);
    assert.deepEqual(
      shipped.filter(hasAny).map(({ fileName }) => fileName),
      [],
    );
  });

  for (const name of files) it(`hold in ${name}`, () => assertCompiles([FOLDER + name]));

  it('hold in stock.ts without the package too', () => {
    const paths = [`${FOLDER}stock.ts`];
    assertCompiles(paths, typescript.createProgram(paths, options, host));
  });

  it('offer no member that the core lacks', () => {
    const paths = [`${FOLDER}core/core.ts`];
    assertCompiles(paths, typescript.createProgram(paths, options, host));
  });

  it('hold in every example of the manual', () => {
    assertCompiles([...examples.keys()]);
    assert.deepEqual(
      PAGES.flatMap((page) => examplesIn(page, 'js')),
      [],
      'only ts examples are checked',
    );
  });
});
