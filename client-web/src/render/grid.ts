import { BufferAttribute, InstancedBufferGeometry } from 'three';

/** Two triangles per cell. A vertex has only its number, from which the shader finds its corner. */
export function grid(columns: number, rows: number): InstancedBufferGeometry {
  const indices = new Uint32Array(6 * columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const above = row * (columns + 1) + column;
      const below = above + columns + 1;
      indices[at++] = above;
      indices[at++] = above + 1;
      indices[at++] = below;
      indices[at++] = above + 1;
      indices[at++] = below + 1;
      indices[at++] = below;
    }
  }
  return new InstancedBufferGeometry().setIndex(new BufferAttribute(indices, 1));
}
