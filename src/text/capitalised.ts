/** With its first letter in upper case, and the rest as it is. */
export const capitalised = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);
