// Turns an XML error into the data that the same error would be in JSON. Nothing gets into the page.
import { isArray, isString, keysOf, type Properties, tagOf } from '../support/values';
import { DEPTH_LIMIT, SIZE_LIMIT, VALUE_LIMIT } from '../errors/limits';

const ATTRIBUTE_LIMIT = 20;

/** A page, or a part of one, can be well-formed XML too. */
const PAGE_ELEMENT = /^(html|head|body|title|div|span|p|pre|h\d|ul|table|center|font|form|script|svg|a|b)$/i;
/** Entities can make a small document huge, and no error needs them. */
const DOCUMENT_TYPE = /<!(doctype|entity)/i;
/** The names under which a root that holds only text is a message. */
const TEXT_ROOT = /^(error|message|string)$/i;

export function isDocument(value: unknown): value is Document {
  return /^(XML)?Document$/.test(tagOf(value));
}

/** Gives nothing for a page, or for anything else that is not XML. */
export function readXml(body: unknown): unknown {
  const document = isString(body) ? parse(body) : body;
  const root = isDocument(document) ? document.documentElement : undefined;
  if (!root || PAGE_ELEMENT.test(root.localName) || root.getElementsByTagName('parsererror').length)
    return undefined;

  const content = toData(root);
  if (isString(content)) return TEXT_ROOT.test(root.localName) ? content : undefined;
  return isArray(content) ? { errors: content } : content;
}

function parse(text: string): Document | undefined {
  if (text.length > SIZE_LIMIT || DOCUMENT_TYPE.test(text)) return undefined;
  return new DOMParser().parseFromString(text, 'application/xml');
}

function toData(root: Element): unknown {
  let valuesLeft = VALUE_LIMIT;

  function convert(element: Element, depth: number): unknown {
    // With no prototype, so that any name is an ordinary key.
    const members = Object.create(null) as Properties;
    const children: Element[] = [];

    for (
      let child = element.firstElementChild;
      child && depth < DEPTH_LIMIT && valuesLeft-- > 0;
      child = child.nextElementSibling
    )
      children.push(child);
    for (let index = 0; index < Math.min(element.attributes.length, ATTRIBUTE_LIMIT); index++) {
      const { name, localName, value } = element.attributes[index];
      if (!/^xmlns/.test(name)) members[localName] = value;
    }
    const hasAttributes = keysOf(members).length > 0;

    if (!element.firstElementChild)
      return hasAttributes ? { ...members, text: element.textContent } : element.textContent;
    if (!hasAttributes && isList(element, children))
      return children.map((child) => convert(child, depth + 1));
    children.forEach((child) => {
      const earlier = members[child.localName];
      const value = convert(child, depth + 1);
      members[child.localName] =
        earlier === undefined ? value : [...(isArray(earlier) ? earlier : [earlier]), value];
    });
    return members;
  }

  return convert(root, 0);
}

/** As `<errors>`, when it holds nothing but `<error>` elements. */
function isList({ localName }: Element, children: Element[]): boolean {
  return children.every(
    (child) =>
      localName.toLowerCase().slice(-child.localName.length - 1) === child.localName.toLowerCase() + 's',
  );
}
