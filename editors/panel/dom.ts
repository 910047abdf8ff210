// What every panel's page needs.

export function element<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

export function shape(
  tag: string,
  attributes: Record<string, string | number>,
): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) =>
    made.setAttribute(name, String(value)),
  );
  return made;
}

/** A `<select>` as a menu, which goes back to its title after each choice. */
export function onChoice(
  menu: HTMLSelectElement,
  act: (value: string) => void,
): void {
  menu.addEventListener("change", () => {
    const value = menu.value;
    menu.value = "";
    act(value);
  });
}
