// What can be wrong with a file of a ward's settings, beyond what can be wrong with a scenario.
import { listed, type Wording } from '@rotaguard/scenario/internal';

export const SETTINGS_WORDS = {
  'settings.id': ({ given }: { given: string }) =>
    `the id "${given}" is given twice, or is not one of this list in the ward; a new entry needs no id`,
  'settings.name': 'each entry needs a name of its own',
  'settings.count': ({ key }: { key: string }, { isPage }) =>
    `a ward has an entry for each person and room${isPage ? '' : `, so it takes no ${key}`}`,
  'settings.recorded': ({ key }: { key: string }, { isPage }) =>
    `${isPage ? 'this' : key} is no setting, since a ward takes it from its facts and its roster`,
  'settings.outOfDate': ({ date }: { date: string }) =>
    `the ward's settings for ${date} are not those that this file was made from, so it would undo other changes; write them out again`,
  'holidays.region': ({ given, near }: { given: string; near: { code: string; name: string }[] }) =>
    `there is no country or region "${given}"${
      near.length > 0
        ? `; did you mean ${listed(
            near.map(({ code, name }) => `${code} (${name})`),
            'or',
          )}?`
        : ''
    }`,
} satisfies Record<string, Wording>;
