// Handles that lie close together share the room between them, so that no targets overlap.

const FAR_PIXELS = 99;

/**
 * Each target ends halfway to a neighbour, and keeps its size on its other sides.
 * @param {ArrayLike<HTMLElement>} nodes
 * @param {number[][]} points Their places, in pixels.
 */
export function shareRoom(nodes, points) {
  points.forEach(([x, y], index) => {
    const room = { left: FAR_PIXELS, right: FAR_PIXELS, top: FAR_PIXELS, bottom: FAR_PIXELS };
    points.forEach(([otherX, otherY], other) => {
      if (other === index) return;
      const [dx, dy] = [otherX - x, otherY - y];
      const across = (dx || other - index) < 0 ? "left" : "right";
      const side = Math.abs(dx) >= Math.abs(dy) ? across : dy < 0 ? "top" : "bottom";
      room[side] = Math.min(room[side], Math.max(Math.abs(dx), Math.abs(dy)) / 2);
    });
    for (const [side, pixels] of Object.entries(room))
      nodes[index].style.setProperty(`--room-${side}`, `${pixels}px`);
  });
}
