// A ward's own workbook lives in the ward as text, so that a backup has it too.
import { strFromU8, strToU8 } from 'fflate';

export const toText = (bytes: Uint8Array): string => btoa(strFromU8(bytes, true));
export const toBytes = (text: string): Uint8Array => strToU8(atob(text), true);
