/** The text of a file, as webpack.config.js arranges. */
declare module '*?source' {
  const text: string;
  export default text;
}
