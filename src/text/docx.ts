import { strToU8, zipSync } from "fflate";
import { escapeXml } from "./escape-xml.ts";

/** A `Turn` is one. */
export interface Paragraph {
  readonly text: string;
  /** Written in bold above the text, with the time if there is one. */
  readonly speaker?: string;
  readonly startMs?: number;
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const WORD = `xmlns:w="${SCHEMAS}/wordprocessingml/2006/main"`;
const MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml";
export const DOCX_MEDIA_TYPE = `${MEDIA_TYPE}.document`;

const CONTENT_TYPES = `<Types xmlns="${SCHEMAS}/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="xml" ContentType="application/xml"/>
<Override PartName="/word/document.xml" ContentType="${MEDIA_TYPE}.document.main+xml"/>
<Override PartName="/word/styles.xml" ContentType="${MEDIA_TYPE}.styles+xml"/>
</Types>`;

/** Spacing is in twentieths of a point, and sizes are in halves. */
const STYLES = `<w:styles ${WORD}>
<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>
<w:pPr><w:spacing w:after="160"/></w:pPr>
<w:rPr><w:rFonts w:ascii="Calibri" w:hAnsi="Calibri"/><w:sz w:val="22"/></w:rPr></w:style>
<w:style w:type="paragraph" w:styleId="Title"><w:name w:val="Title"/><w:basedOn w:val="Normal"/>
<w:rPr><w:b/><w:sz w:val="36"/></w:rPr></w:style>
<w:style w:type="paragraph" w:customStyle="1" w:styleId="Speaker"><w:name w:val="Speaker"/>
<w:basedOn w:val="Normal"/><w:pPr><w:keepNext/><w:spacing w:after="0"/></w:pPr>
<w:rPr><w:b/></w:rPr></w:style>
</w:styles>`;

/** A Word document. Titles and speakers have styles of their own, so that an editor can restyle them. */
export function toDocx(title: string, paragraphs: readonly Paragraph[]): Uint8Array {
  const body = paragraphs.map(({ text, speaker, startMs }) => {
    const time = startMs === undefined ? "" : ` (${clockTime(startMs)})`;
    return (speaker ? paragraph(speaker + time, "Speaker") : "") + paragraph(text, "Normal");
  });
  const heading = title ? paragraph(title, "Title") : "";
  const parts = {
    "[Content_Types].xml": CONTENT_TYPES,
    "_rels/.rels": relationship("officeDocument", "word/document.xml"),
    "word/_rels/document.xml.rels": relationship("styles", "styles.xml"),
    "word/styles.xml": STYLES,
    "word/document.xml": `<w:document ${WORD}><w:body>${heading}${body.join("")}</w:body></w:document>`,
  };
  const declaration = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
  const files = Object.entries(parts).map(([path, xml]) => [path, strToU8(declaration + xml)]);
  return zipSync(Object.fromEntries(files));
}

function paragraph(text: string, style: string): string {
  const lines = text
    .split(/\r\n?|\n/)
    .map((line) => `<w:t xml:space="preserve">${escapeXml(line)}</w:t>`);
  return `<w:p><w:pPr><w:pStyle w:val="${style}"/></w:pPr><w:r>${lines.join("<w:br/>")}</w:r></w:p>`;
}

function relationship(type: string, target: string): string {
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">
<Relationship Id="rId1" Type="${SCHEMAS}/officeDocument/2006/relationships/${type}" Target="${target}"/>
</Relationships>`;
}

/** Such as 0:07 or 1:02:03. */
function clockTime(ms: number): string {
  const seconds = Math.floor(ms / 1000);
  const [hours, minutes] = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60];
  const pad = (value: number) => String(value).padStart(2, "0");
  return `${hours > 0 ? `${hours}:${pad(minutes)}` : minutes}:${pad(seconds % 60)}`;
}
