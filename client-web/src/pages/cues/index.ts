import { html } from '../../dom';
import { ask, type Project } from './api';
import { setUpBackgroundPanel } from './background-panel';
import { Brush } from './brush';
import { Desk } from './desk';
import { Easel } from './easel';
import { Ground } from './ground';
import { setUpObjectPanel } from './object-panel';
import { area, button, say } from './parts';
import { Preview } from './preview';
import { setUpSaving } from './saving';
import { Scissors } from './scissors';
import { StageTool } from './stage-tool';
import { setUpTimeline } from './timeline';
import type { Tool } from './tool';

const BUTTONS_BY_KEY: Partial<Record<string, string>> = {
  ',': 'previous',
  '.': 'next',
  p: 'play',
  n: 'add',
};

function start(desk: Desk): void {
  const scissors = new Scissors(desk);
  const stage = new StageTool(desk);
  const tools: Tool[] = [
    new Brush(desk, true),
    new Brush(desk, false),
    scissors,
    new Ground(desk),
    stage,
  ];
  let tool = tools[0];
  const takeUp = (next: Tool) => {
    if (next !== tool) tool.cancel();
    tool = next;
    desk.changed();
  };
  const toolButtons = tools.map((each, index) => {
    const key = html('kbd', { 'aria-hidden': 'true' }, String(index + 1));
    const element = html(
      'button',
      { id: `tool-${index + 1}`, 'aria-keyshortcuts': String(index + 1) },
      each.name,
      key,
    );
    element.onclick = () => takeUp(each);
    return element;
  });
  area('tools').append(...toolButtons);
  button('apply').onclick = () => scissors.apply();
  for (const type of ['undo', 'redo']) button(type).onclick = () => void desk.edit(type);
  addEventListener('keydown', takeShortcut);

  new Easel(desk, () => tool);
  new Preview(desk);
  setUpTimeline(desk);
  setUpObjectPanel(desk, () => takeUp(tools[0]));
  setUpBackgroundPanel(desk, stage, () => takeUp(stage));
  setUpSaving(desk);

  let frame = desk.frame;
  desk.onChange(() => {
    if (desk.frame !== frame) scissors.cancel();
    frame = desk.frame;
    toolButtons.forEach((each, index) => (each.ariaPressed = String(tools[index] === tool)));
    area('brush-field').hidden = !(tool instanceof Brush);
    button('apply').hidden = tool !== scissors;
    button('apply').disabled = !scissors.canApply;
    button('undo').disabled = !desk.project.canUndo;
    button('redo').disabled = !desk.project.canRedo;
    say(area('hint'), tool.hint);
    say(area('news'), newsOf(desk));
    say(area('trouble'), desk.trouble);
  });
  say(area('title'), desk.project.name);
  document.title = `${desk.project.name} · Ringside`;
  void desk.goTo(Number(location.hash.slice(1)) || 0);
}

function newsOf({ followedTo, frame, project, subject, shown }: Desk): string {
  if (followedTo !== undefined)
    return `Following the outlines: at frame ${followedTo} of ${frame}…`;
  const isAbsent = shown?.labels.objects.some(({ id, ground }) => id === subject?.id && !ground);
  if (subject && isAbsent)
    return `${subject.name} is not in this frame. Paint on it to bring it in.`;
  return `Every change is kept in ${project.file}.`;
}

function takeShortcut(event: KeyboardEvent): void {
  const isTyping = event.target instanceof Element && event.target.matches('[type=text], select');
  if (isTyping || event.altKey || document.querySelector('dialog[open]')) return;
  const key = event.key.toLowerCase();
  const withControl =
    key === 'y' || (key === 'z' && event.shiftKey) ? 'redo' : key === 'z' && 'undo';
  const id = event.ctrlKey || event.metaKey ? withControl : (BUTTONS_BY_KEY[key] ?? `tool-${key}`);
  const target = id ? document.getElementById(id) : null;
  if (target) event.preventDefault();
  target?.click();
}

ask<Project>('project')
  .then((project) => start(new Desk(project)))
  .catch((error: unknown) =>
    say(area('trouble'), error instanceof Error ? error.message : String(error)),
  );
