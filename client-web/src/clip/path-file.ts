import type { CameraFile } from '../model/camera';
import type { Catalog } from '../model/catalog';
import { clipSize, type Mark } from './marks';

const VERSION = 1;
const DIGITS = 12;

/** The text that `ringside export --path` and the server read; docs/export.md describes it. */
export function pathFile(catalog: Catalog, marks: readonly Mark[]): string {
  const keys = marks.flatMap((mark, index) => {
    const before = index > 0 ? marks[index - 1] : undefined;
    const stays = before && isSameCamera(before.camera, mark.camera);
    const lines = [
      ...(before ? [pace(before, mark)] : []),
      ...(stays ? [] : viewpoint(catalog, mark.camera)),
    ];
    return [`  - frame: ${mark.frame}`, ...lines.map((line) => `    ${line}`)];
  });
  return [`version: ${VERSION}`, `size: ${list(clipSize(marks))}`, 'keys:', ...keys, ''].join('\n');
}

export function isSameCamera(a: CameraFile, b: CameraFile): boolean {
  return a.projection === b.projection && fields(a).join() === fields(b).join();
}

function pace(before: Mark, { frame, isCut, freezeSeconds, speed }: Mark): string {
  if (isCut) return 'cut: true';
  return frame === before.frame ? `seconds: ${freezeSeconds}` : `speed: ${speed}`;
}

function viewpoint({ views }: Catalog, camera: CameraFile): string[] {
  const view = views.find((each) => isSameCamera(each.camera, camera));
  // JSON's strings are YAML's too.
  if (view) return [`view: ${JSON.stringify(view.name)}`];
  return ['camera:', ...fields(camera).map((line) => `  ${line}`)];
}

function fields({ size, focal, principal, skew, rotation, position }: CameraFile): string[] {
  return [
    `size: ${list(size)}`,
    `focal: ${list(focal)}`,
    `principal: ${list(principal)}`,
    ...(skew ? [`skew: ${skew}`] : []),
    `rotation: [${rotation.map(list).join(', ')}]`,
    `position: ${list(position)}`,
  ];
}

function list(numbers: readonly number[]): string {
  return `[${numbers.map((number) => Number(number.toPrecision(DIGITS))).join(', ')}]`;
}
