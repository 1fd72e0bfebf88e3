// The visitor's choices are in the address, so that a link has them, and Back goes to the ones before.

/** Calls `show` now, and whenever the choices have changed. */
export function keepChoicesInAddress(form: HTMLFormElement, show: () => void): void {
  const radios = [...form.querySelectorAll<HTMLInputElement>('[type=radio]')];

  function readAddress(): void {
    const query = new URLSearchParams(location.search);
    form.reset();
    for (const radio of radios) if (query.get(radio.name) === radio.value) radio.checked = true;
    radios.filter(({ checked }) => checked).forEach(centre);
    show();
  }

  form.addEventListener('change', ({ target }) => {
    const { name, value } = target as HTMLInputElement;
    const query = new URLSearchParams(location.search);
    query.set(name, value);
    history.pushState(null, '', `?${query}`);
    show();
  });
  addEventListener('popstate', readAddress);
  readAddress();
}

/** In a narrow window, the choices are one row that scrolls sideways. */
function centre(radio: HTMLInputElement): void {
  const label = radio.parentElement!;
  const row = label.parentElement!;
  row.scrollLeft = label.offsetLeft - (row.clientWidth - label.offsetWidth) / 2;
}
