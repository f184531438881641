import { foldName, type Notice, type ScenarioInput } from '@rotaguard/scenario';

/** A scenario knows its skills in lower case. This gives them back the ward's own spelling, in a message about cover. */
export function withSkillsSpelt<Item extends Notice>(
  { staff }: Pick<ScenarioInput, 'staff'>,
  item: Item,
): Item {
  const given = (item.params?.skills ?? []) as readonly string[];
  if (given.length === 0) return item;
  const own = staff.flatMap(({ skills = [] }) => skills).map(String);
  const skills = given.map((skill) => own.find((each) => foldName(each) === skill) ?? skill);
  return { ...item, params: { ...item.params, skills } };
}
