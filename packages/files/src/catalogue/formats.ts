// The words for a file that cannot be read in its format, and for the tables of a scenario.
import { counted } from '@rotaguard/scenario';
import { type Hint, hintText, type Wording } from '@rotaguard/scenario/internal';
import { type Given, type Numbers, type Texts, ward } from './parts.js';

type Most = Numbers<'most'>;
type Tab = Texts<'tab'>;
type TabCell = Texts<'tab' | 'cell'>;
type Unknown = Given & { hint: Hint };

export const FORMAT_WORDS = {
  'file.tooLarge': ({ most }: Most) => `the file is over the limit of ${most / 1e6} MB`,
  'file.empty': 'the file is empty',
  'file.notText': 'this is not a text file',
  'file.notAScenario': (_: object, voice) =>
    `this is not a ${ward(voice)}, which is a YAML, JSON or .xlsx file; a CSV file can hold a roster or a staff list`,
  'text.wrongEncoding': ({ encoding }: Texts<'encoding'>) => `this is not ${encoding}`,
  'text.strayByte': 'this is UTF-8 with a stray byte in it; retype the line, or save the file as UTF-8',
  'text.guessedEncoding': ({ encoding, word }: Texts<'encoding' | 'word'>) =>
    `This is not Unicode, and was read as ${encoding}, which gives "${word}". If that is wrong, save it as UTF-8.`,
  'csv.openQuote': 'a quotation mark is not closed, or is in the middle of a cell',
  'yaml.invalid': ({ detail }: Texts<'detail'>) => `this is not valid YAML or JSON: ${detail}`,
  'yaml.unresolved': ({ detail }: Texts<'detail'>) => detail,
  'yaml.tabs': 'indent with spaces, not tabs',
  'yaml.documents': 'the file holds more than one document',
  'yaml.tooDeep': 'the file is nested too deeply',
  'yaml.onlyComments': 'the file has nothing but comments',
  'yaml.repeatedKey': ({ given }: Given) => `the key "${given}" is repeated`,
  'yaml.tooLarge': ({ most }: Most) =>
    `the file expands to more than the limit of ${most.toLocaleString('en')} values`,

  'workbook.password': 'the workbook has a password; save a copy without one',
  'workbook.otherKind': ({ format }: Texts<'format'>) =>
    `a workbook of this kind (${format}) cannot be read; save it as .xlsx`,
  'workbook.damaged': ({ detail }: Texts<'detail'>) => `this is not a workbook, or it is damaged (${detail})`,
  'workbook.tooLarge': ({ most }: Most) => `the workbook unpacks to more than the limit of ${most / 1e6} MB`,
  'workbook.tooManyCells': ({ most }: Most) =>
    `the workbook spans more than the limit of ${most.toLocaleString('en')} cells`,
  'workbook.empty': 'the workbook is empty',
  'workbook.unknownTab': ({ given, hint }: Unknown) => `there is no tab "${given}"; ${hintText(hint)}`,
  'workbook.noSettings': 'there is no sheet named Settings',

  'book.converted':
    'The copy is an .xlsx workbook with the same tabs, values and merged cells. Colours, fonts, borders, notes, pictures and print settings were not carried over. To keep them, save the original as .xlsx and use that.',
  'book.formulasAsValues': ({ tab, count }: Tab & Numbers<'count'>) =>
    `On the tab "${tab}", the copy has the last results in place of formulas, in ${count} of its cells, so those do not follow the roster. To keep them, save the original as .xlsx and use that.`,
  'book.macros':
    'An .xlsx workbook cannot hold macros, so the copy has none. To keep them, write an .xlsm file.',
  'book.macroTabs': 'the workbook has tabs of macros, so its copy must be an .xlsm file',
  'book.notCopied': ({ tab, things }: Tab & { things: string[] }) =>
    `The new tab "${tab}" lacks these, which stay on the tab that it was copied from: ${things.join(', ')}.`,
  'book.brokenFormula': ({ tab, cell, count }: TabCell & Numbers<'count'>) =>
    `On the tab "${tab}", the formula in ${cell}${count > 1 ? ` and ${count - 1} more` : ''} used cells that were taken out, and will show #REF!.`,
  'book.brokenRange': ({ tab }: Tab) =>
    `A named range, a chart or a rule for cells used cells that were taken out of the tab "${tab}". Check it.`,
  'book.fixedFormula': ({ tab, cell }: TabCell) =>
    `On the tab "${tab}", the formula in ${cell} finds its cells by text or across several tabs, so it was left as it was, and may now mean the wrong ones. Check it, and any like it.`,
  'book.arrayAsValues': ({ tab, cell }: TabCell) =>
    `On the tab "${tab}", one formula filled several cells from ${cell}. Some of them had to change, so all are plain values now.`,
  'book.notesRemoved': ({ tab }: Tab) =>
    `On the tab "${tab}", some rows or columns that were taken out had notes, which went with them.`,
  'book.tableRemoved': ({ tab, table }: Tab & Texts<'table'>) =>
    `On the tab "${tab}", the table ${table} lost its headings or all its rows, so it is no longer a table.`,
  'book.tableNotRepeated': ({ tab, table }: Tab & Texts<'table'>) =>
    `On the tab "${tab}", the cells that were copied from the table ${table} are not part of a table. Check their formulas.`,
  'book.tableHeading': ({ tab, cell, text }: TabCell & Texts<'text'>) =>
    `On the tab "${tab}", the heading in ${cell} is "${text}", since each column of a table needs a heading of its own.`,

  'cell.noValue':
    'this formula was saved without its value; open the workbook, let it calculate, and save it again',
  'cell.error': ({ given }: Given) => `the cell shows the error ${given}`,
  'cell.notANumber': ({ given }: Given) => `"${given}" is not a number`,
  'cell.ambiguous': ({ given, readings }: Given & { readings: string[] }) =>
    `"${given}" could be ${readings.join(' or ')}; write the one that you mean`,
  'cell.notACount': ({ given }: Given) => `"${given}" must be a name and a number, such as "Night: 4"`,
  'cell.notAFlag': ({ given }: Given) => `"${given}" must be yes or no`,
  'cell.notACode': ({ given }: Given) => `"${given}" must be a code and its meaning, such as "E = Early"`,
  'cell.struck': ({ given }: Given) => `"${given}" is struck through, so it was not read.`,
  'cell.noHeading': ({ given }: Given) => `"${given}" has no heading above it`,

  'sheet.renamed': ({ given, title }: Texts<'given' | 'title'>) =>
    `"${given}" was read as the sheet ${title}.`,
  'sheet.hidden': ({ given }: Given) => `"${given}" is hidden, but was read.`,
  'sheet.unknown': ({ given, hint }: Unknown, voice) =>
    `"${given}" was not read, since a ${ward(voice)} has no such sheet; ${hintText(hint)}`,
  'sheet.ofStaff': ({ given }: Given) => `The staff were read from "${given}", and not from the other tabs.`,
  'sheet.noHeadings': ({ label }: Texts<'label'>) => `no row has headings such as "${label}"`,
  'setting.repeated': ({ given }: Given) => `"${given}" is given twice`,
  'column.missing': ({ label }: Texts<'label'>) => `there is no column "${label}"`,
  'column.repeated': ({ label }: Texts<'label'>) => `there are two columns "${label}"`,
  'column.isARule': ({ given, sheet, entry }: Texts<'given' | 'sheet' | 'entry'>, { isPage }) =>
    `there is no column "${given}"; add a row to the sheet "${sheet}"${isPage ? '' : ` with ${entry}`}`,
  'column.unread': ({ given }: Given) => `The column "${given}" was not read.`,
  'label.unknown': ({ of, given, hint }: Unknown & Texts<'of'>) =>
    `there is no ${of} "${given}"; ${hintText(hint)}`,
  'row.unknownOwner': ({ of, given, hint }: Unknown & Texts<'of'>) =>
    `there is no "${given}" among the ${of}; ${hintText(hint)}`,
  'row.ownerStruck': ({ given }: Given) => `This was not read, since "${given}" is struck through.`,
  'row.struck': ({ given }: Given) => `"${given}" is struck through, so the row was not read.`,
  'row.hidden': ({ given }: Given) => `The row of "${given}" is hidden, but was read.`,
  'row.totals': ({ given }: Given) => `"${given}" was taken for totals, and not read.`,
  'row.heading': ({ given }: Given) => `"${given}" was taken for a heading, and not read.`,

  'curtoisQu.notWhole': ({ given }: Given) => `"${given}" is not a whole number`,
  'curtoisQu.unknownPerson': ({ given }: Given) => `there is no "${given}" in SECTION_STAFF`,
  'curtoisQu.unknownSection': ({ given }: Given) => `there is no section "${given}" in this format`,
  'curtoisQu.noSection': ({ section }: Texts<'section'>) => `SECTION_${section} is missing or empty`,
  'curtoisQu.fields': ({ section, least, count }: Texts<'section'> & Numbers<'least' | 'count'>) =>
    `a line of SECTION_${section} needs ${least} fields, not ${count}`,

  'inrc2.otherFile': 'this is not an INRC-II file, which starts with SCENARIO, HISTORY or WEEK_DATA',
  'inrc2.files': (_: object, voice) =>
    `an INRC-II instance is one ${ward(voice)} file, one history file, and then each week's file in order`,
  'inrc2.notMonday': ({ date }: Texts<'date'>) =>
    `an INRC-II instance starts on a Monday, which ${date} is not`,
  'inrc2.weeks': ({ weeks, files }: Numbers<'weeks' | 'files'>) =>
    `the instance has ${counted(weeks, 'week')}, but the files given hold ${files}; name a file twice if its week comes twice`,
  'inrc2.otherInstance': ({ given, name }: Texts<'given' | 'name'>, voice) =>
    `this belongs to ${given}, but the ${ward(voice)} file is for ${name}`,
  'inrc2.noHistory': ({ person }: Texts<'person'>) => `the history of ${person} is missing`,
  'inrc2.repeated': ({ person }: Texts<'person'>) => `${person} has two lines`,
  'inrc2.ends': ({ wanted }: Texts<'wanted'>) => `the file ends where ${wanted} should be`,
  'inrc2.unexpected': ({ wanted, given }: Texts<'wanted' | 'given'>) =>
    `expected ${wanted}, but found "${given}"`,
  'inrc2.notWhole': ({ given }: Given) => `"${given}" is not a whole number from 0 to 9999`,
  'inrc2.extra': ({ given }: Given) => `"${given}" is more than the count above it says`,
} satisfies Record<string, Wording>;
