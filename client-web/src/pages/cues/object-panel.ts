import { html } from '../../dom';
import type { Subject } from './api';
import type { Desk } from './desk';
import { area, button, colourOf, input } from './parts';

/** The list of objects, and the chosen one's name and stance. */
export function setUpObjectPanel(desk: Desk, onAdded: () => void): void {
  const describe = (changes: Partial<Subject>) =>
    void desk.edit('describe', { ...desk.subject, ...changes });
  for (const key of ['nearness', 'turn', 'lean'] as const) {
    input(key).onchange = () => describe({ [key]: input(key).valueAsNumber });
  }
  input('name').onchange = () => describe({ name: input('name').value });
  input('on-ground').onchange = () =>
    describe({ nearness: input('on-ground').checked ? null : input('nearness').valueAsNumber });
  button('add').onclick = () => {
    void desk.edit('add').then(() => desk.choose());
    onAdded();
  };
  for (const type of ['end', 'forget', 'remove']) button(type).onclick = () => void desk.edit(type);
  button('reset-ground').onclick = () => void desk.edit('ground', desk.subject);

  let listed = '';
  let filled: unknown[] = [];
  desk.onChange(() => {
    const { project, subject, shown } = desk;
    const names = JSON.stringify(project.objects.map(({ id, name }) => [id, name]));
    if (names !== listed) area('objects').replaceChildren(...project.objects.map(chip));
    listed = names;
    [...area('objects').children].forEach((each, index) => {
      each.ariaPressed = String(project.objects[index] === subject);
    });
    area('no-objects').hidden = subject !== undefined;
    area('object').hidden = subject === undefined;
    // Only news from the server may move a control, since the user may be holding it.
    if (!subject || desk.isBusy || (filled[0] === subject && filled[1] === shown)) return;
    filled = [subject, shown];
    const here = shown?.labels.objects.find(({ id }) => id === subject.id);
    input('name').value = subject.name;
    input('nearness').valueAsNumber = subject.nearness ?? here?.nearness ?? 0;
    input('on-ground').checked = subject.nearness === null;
    input('turn').valueAsNumber = subject.turn;
    input('lean').valueAsNumber = subject.lean;
    button('end').disabled = !here?.ground;
    button('forget').disabled = !subject.keys.includes(desk.frame);
    button('reset-ground').hidden = !subject.hasOwnGround;
  });

  function chip({ id, name }: Subject): HTMLElement {
    const swatch = html('span', { class: 'swatch' });
    swatch.style.background = colourOf(id);
    const element = html('button', {}, swatch, name);
    element.onclick = () => desk.choose(id);
    return element;
  }
}
