import { html } from '../../dom';
import { STAGE_CORNERS } from './api';
import type { Desk } from './desk';
import { area, button, input, part } from './parts';
import { FLOOR_AND_WALL, type StageTool } from './stage-tool';

const CORNER_NAMES = ['Top left', 'Top right', 'Bottom left', 'Bottom right'];

/** The choice between the automatic estimate and a stage, and the stage's chosen point. */
export function setUpBackgroundPanel(desk: Desk, stage: StageTool, takeUpTool: () => void): void {
  const choice = part('point', HTMLSelectElement);
  const nearness = input('point-nearness');
  input('automatic').onchange = () => void desk.edit('stage', { points: [] });
  input('planes').onchange = () => {
    void desk.edit('stage', { points: FLOOR_AND_WALL });
    takeUpTool();
  };
  choice.onchange = () => {
    stage.chosen = choice.selectedIndex;
    takeUpTool();
  };
  nearness.onchange = () => stage.setNearness(nearness.valueAsNumber);
  button('delete-point').onclick = () => stage.removePoint();
  button('new-stage').onclick = () => void desk.edit('newStage', { points: stage.points });
  button('drop-stage').onclick = () => void desk.edit('dropStage');

  let filled: unknown;
  desk.onChange(() => {
    const { points, chosen } = stage;
    const from = desk.shown?.labels.stage.from ?? 0;
    if (desk.isBusy) return;
    input(points.length > 0 ? 'planes' : 'automatic').checked = true;
    area('stage').hidden = button('delete-point').hidden = points.length === 0;
    button('delete-point').disabled = chosen < STAGE_CORNERS;
    button('new-stage').hidden = from === desk.frame;
    button('drop-stage').hidden = from === 0;
    if (points.length === 0 || filled === points[chosen]) return;
    filled = points[chosen];
    const nameOf = (index: number) =>
      CORNER_NAMES.at(index) ?? `Point ${index - STAGE_CORNERS + 1}`;
    choice.replaceChildren(...points.map((_, index) => html('option', {}, nameOf(index))));
    choice.selectedIndex = chosen;
    nearness.valueAsNumber = points[chosen][2];
  });
}
