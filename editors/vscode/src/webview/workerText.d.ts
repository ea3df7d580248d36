/** See scripts/workerText.ts. */
declare module '*?worker' {
  const text: string;
  export default text;
}
