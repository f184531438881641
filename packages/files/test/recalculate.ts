import { execFile, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import type { Cell } from '../src/table.js';
import { extensionFor, readSheets } from '../src/workbook/read.js';

/** LibreOffice trusts the results in a file, unless its profile says to calculate always. */
const SETTINGS = `<oor:items xmlns:oor="http://openoffice.org/2001/registry"><item oor:path="/org.openoffice.Office.Calc/Formula/Load"><prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>`;

/** Call it first in a test that recalculates, with the test's context. */
export function skipWithoutLibreOffice({ skip }) {
  skip(
    spawnSync('soffice', ['--version']).status !== 0,
    'LibreOffice Calc is not installed, or `soffice` is not on the PATH',
  );
}

/** Has LibreOffice calculate every formula of some workbooks anew. Gives, for each workbook, the rows of each tab by its name. */
export async function recalculate(
  workbooks: readonly Uint8Array[],
): Promise<Record<string, readonly (readonly Cell[])[]>[]> {
  const folder = mkdtempSync(join(tmpdir(), 'rotaguard-calc-'));
  try {
    mkdirSync(join(folder, 'profile/user'), { recursive: true });
    writeFileSync(join(folder, 'profile/user/registrymodifications.xcu'), SETTINGS);
    const names = workbooks.map((bytes, at) => `${at}${extensionFor({ name: '', bytes })}`);
    names.forEach((name, at) => writeFileSync(join(folder, name), workbooks[at]));
    const profile = `-env:UserInstallation=${pathToFileURL(join(folder, 'profile'))}`;
    await promisify(execFile)(
      'soffice',
      [profile, '--headless', '--convert-to', 'xlsx', '--outdir', 'out', ...names],
      { cwd: folder },
    );
    const read = async (at: number) => {
      const sheets = await readSheets({
        name: names[at],
        bytes: readFileSync(join(folder, `out/${at}.xlsx`)),
      });
      return Object.fromEntries(sheets.map(({ name, rows }) => [name, rows]));
    };
    return await Promise.all(names.map((_, at) => read(at)));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
