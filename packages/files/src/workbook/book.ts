import type { Remark } from '../catalogue/index.js';
import { tableFromCsv } from '../csv.js';
import { refuse } from '../errors.js';
import type { Source } from '../source.js';
import { Contents } from './edit/contents.js';
import { convert, pageOfTable } from './edit/convert.js';
import { pack } from './edit/pack.js';
import { copyTab } from './edit/tabs.js';
import { openWorkbook } from './formats/open.js';
import { extensionFor, guarded, isWorkbook } from './read.js';
import { Parts } from './unpack.js';
import { Worksheet } from './worksheet.js';

/** A copy of a workbook that is being edited. All that is not changed stays as it is. */
export class Book {
  /** What could not be carried over. `pack` may add to it. */
  readonly lost: readonly Remark[];
  private readonly source: Source;
  private readonly contents: Contents<Worksheet>;
  /** The sheets by their names in the source, which a converted tab may not be able to keep. */
  private readonly given: ReadonlyMap<string, Worksheet>;

  private constructor(source: Source, contents: Contents<Worksheet>, names: readonly string[]) {
    [this.source, this.contents, this.lost] = [source, contents, contents.lost];
    this.given = new Map(names.map((name, at) => [name, contents.sheets[at]]));
  }

  /**
   * An .xlsx or .xlsm workbook is edited in place. Any other, or a CSV file, becomes a new .xlsx workbook with its tabs,
   * values and merges. Throws `InputError`.
   */
  static async open(source: Source): Promise<Book> {
    if (!isWorkbook(source)) return new Book(source, convert([pageOfTable(tableFromCsv(source))]), ['']);
    return guarded(source, async () => {
      const opened = await openWorkbook(source);
      if (!(opened instanceof Parts)) {
        const contents = convert(opened);
        contents.lost.unshift(['book.converted']);
        return new Book(
          source,
          contents,
          opened.map(({ name }) => name),
        );
      }
      const contents = new Contents<Worksheet>(opened);
      for (const { name, path } of opened.tabs()) if (path) new Worksheet(contents, name, path);
      return new Book(source, contents, []);
    });
  }

  /** A sheet by the name that reading gives it, or that it has been given. It is the same object each time. */
  sheet(name: string): Worksheet {
    const sheet = this.given.get(name) ?? this.contents.sheets.find((each) => each.name === name);
    if (!sheet) throw new RangeError(`There is no tab "${name}".`);
    return sheet;
  }

  /**
   * Copies a sheet, as it is now, to a new last tab, which is the one that opens. It gets its own tables, names and
   * charts, and its formulas mean those. Its `name` is as near to the wanted one as the workbook allows.
   */
  copy(name: string, wanted: string): Worksheet {
    return copyTab(this.contents, this.sheet(name), wanted);
  }

  /** The file, without the results that may have changed. An .xlsx file has no macros. Throws `InputError`. */
  pack(extension = extensionFor(this.source)): Uint8Array {
    const { parts } = this.contents;
    if (extension === '.xlsx' && parts.linked(parts.main, 'xlMacrosheet', 'xlIntlMacrosheet').length > 0)
      refuse(this.source.name, undefined, 'book.macroTabs');
    return pack(this.contents, extension);
  }
}
