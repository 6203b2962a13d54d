import { ask, type SaveStatus } from './api';
import type { Desk } from './desk';
import { area, button, part, say } from './parts';

const POLL_MS = 250;

/** The dialog that has the server write the video or the plate, and says what to do with it. */
export function setUpSaving(desk: Desk): void {
  const dialog = part('saving', HTMLDialogElement);
  const progress = part('progress', HTMLProgressElement);
  let latest: SaveStatus | undefined;

  function show(status: SaveStatus): void {
    const { state, plate, share } = (latest = status);
    const [title, text, next = ''] = wordsFor(status);
    say(area('saving-title'), `${plate ? 'Plate' : 'Video'}: ${title}`);
    say(area('saving-text'), text);
    say(area('saving-next'), next);
    progress.hidden = state !== 'saving';
    progress.value = share ?? 0;
    button('replace').hidden = state !== 'exists';
    say(button('close'), state === 'saving' || state === 'exists' ? 'Cancel' : 'Close');
    if (!dialog.open) dialog.showModal();
  }

  async function watch(first: Promise<SaveStatus>): Promise<void> {
    try {
      let status = await first;
      show(status);
      while (status.state === 'saving') {
        await new Promise((due) => setTimeout(due, POLL_MS));
        status = await ask<SaveStatus>('save');
        if (!dialog.open) return;
        show(status);
      }
    } catch (error) {
      const reason = error instanceof Error ? error.message : String(error);
      show({ state: 'failed', file: '', plate: latest?.plate ?? false, reason });
    }
  }

  const save = (plate: boolean, overwrite = false) =>
    void watch(desk.settled().then(() => ask<SaveStatus>('save', { plate, overwrite })));
  button('save').onclick = () => save(false);
  button('save-plate').onclick = () => save(true);
  button('replace').onclick = () => save(latest?.plate ?? false, true);
  button('close').onclick = () => dialog.close();
  dialog.onclose = () => {
    if (latest?.state === 'saving') ask('cancel', {}).catch(() => undefined);
  };
  // Saving goes on through a reload.
  void ask<SaveStatus>('save').then(async (status) => {
    if (status.state === 'saving') await watch(Promise.resolve(status));
  });
}

function wordsFor({
  state,
  file,
  plate,
  bytes = 0,
  cueBytes = 0,
  reason = '',
}: SaveStatus): string[] {
  const kilobytes = (count: number) => `${Math.ceil(count / 1000).toLocaleString('en')} kB`;
  if (state === 'saving') return ['saving', `Writing ${file}.`];
  if (state === 'exists') return ['already there', `${file} exists.`];
  if (state !== 'saved') return ['not saved', reason];
  const isPlain = /^[\w./-]+$/.test(file);
  if (plate) {
    const advice = `Wrote ${file}. In a rig file, give the fixed camera this line:`;
    return ['saved', advice, `depth: {plate: ${isPlain ? file : JSON.stringify(file)}}`];
  }
  return [
    'saved',
    `Wrote ${file}: ${kilobytes(bytes)}, of which the cues take ${kilobytes(cueBytes)}. It plays in any player. To watch it with parallax, run:`,
    `ringside serve ${isPlain ? file : `'${file.replaceAll("'", "'\\''")}'`} --port 0`,
  ];
}
