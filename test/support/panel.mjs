// Works the inspector's panel as a developer would: by the names of its controls.
export function panelOf(page) {
  const root = page.getByRole('complementary', { name: 'qGuard inspector' });
  const button = (name) => root.getByRole('button', { name });
  const showTab = (name) => root.getByRole('tab', { name }).click();
  const toggle = button('qGuard inspector');

  async function setOpen(isOpen) {
    if ((await toggle.getAttribute('aria-expanded')) !== String(isOpen)) await toggle.click();
  }

  return {
    root,
    button,
    toggle,
    showTab,
    rows: root.getByRole('listitem'),
    open: () => setOpen(true),
    close: () => setOpen(false),

    /** `how` is 'Fail once' or 'Keep failing'. */
    async fail(how, route, fault = '500 Server error') {
      await setOpen(true);
      await showTab('Calls');
      await root.getByLabel('Fail with').selectOption(fault);
      await root.getByRole('button', { name: `${how}: ${route}`, exact: true }).click();
    },
  };
}
