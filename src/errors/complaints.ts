import { TEXT_LIMIT } from './limits';

/** The words of a validation message, which the text of a record seldom has. */
const COMPLAINT =
  /\b(must|should|required|mandatory|invalid|cannot|can't|may not|(is|not) (a |an )?(valid|blank|empty|missing|taken)|too (short|long|small|large)|already|^(validation|errors?)\.\w+)\b/i;

export function isComplaint(text: string): boolean {
  return text.length <= TEXT_LIMIT && COMPLAINT.test(text.replace(/_/g, ' '));
}
