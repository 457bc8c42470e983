/** Whether a text holds every word of a query, whatever their order, capitals and accents. */
export function matcher(query: string): (text: string) => boolean {
  const words = plain(query).split(/\s+/).filter(Boolean);
  return (text) => {
    const own = words.length > 0 ? plain(text) : "";
    return words.every((word) => own.includes(word));
  };
}

/** Letters that are no letter with an accent to Unicode, but are to someone who lacks the key. */
const LOOKALIKES: Record<string, string> = {
  ø: "o",
  æ: "ae",
  œ: "oe",
  ß: "ss",
  ł: "l",
  đ: "d",
  ð: "d",
  þ: "th",
  ı: "i",
  ς: "σ",
  "’": "'",
};

function plain(text: string): string {
  return text
    .toLowerCase()
    .normalize("NFD")
    .replace(/\p{M}|[øæœßłđðþıς’]/gu, (letter) => LOOKALIKES[letter] ?? "");
}
