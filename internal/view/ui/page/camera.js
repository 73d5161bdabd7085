// Pan and zoom over the unit square, by pointer, wheel, pinch and keys.

export class Camera {
  zoom = 1;
  mostZoom = 64;
  // The point of the square that is in the middle.
  x = 0.5;
  y = 0.5;
  /** @type {Map<number, {x: number, y: number}>} */
  fingers = new Map();

  /** @param {HTMLCanvasElement} canvas @param {() => void} moved */
  constructor(canvas, moved) {
    this.canvas = canvas;
    this.moved = moved;
    canvas.addEventListener("pointerdown", (event) => {
      canvas.setPointerCapture(event.pointerId);
      this.fingers.set(event.pointerId, { x: event.offsetX, y: event.offsetY });
    });
    canvas.addEventListener("lostpointercapture", (event) => this.fingers.delete(event.pointerId));
    canvas.addEventListener("pointermove", (event) => this.drag(event));
    canvas.addEventListener("dblclick", () => this.fit());
    canvas.addEventListener("keydown", (event) => this.press(event));
    canvas.addEventListener("wheel", (event) => {
      event.preventDefault();
      this.scale(Math.exp(-event.deltaY * (event.deltaMode === 0 ? 0.002 : 0.05)), event.offsetX, event.offsetY);
    }, { passive: false });
  }

  /** Where the square is on the canvas. */
  place() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const side = Math.max(Math.min(width, height) - 56, 1) * this.zoom;
    return { left: width / 2 - this.x * side, top: height / 2 - this.y * side, side };
  }

  fit() {
    this.zoom = 1;
    this.center(0.5, 0.5);
  }

  /** @param {number} x @param {number} y */
  center(x, y) {
    [this.x, this.y] = [x, y].map((at) => Math.min(Math.max(at, 0), 1));
    this.moved();
  }

  /** @param {number} dx @param {number} dy in pixels */
  pan(dx, dy) {
    const { side } = this.place();
    this.center(this.x - dx / side, this.y - dy / side);
  }

  /**
   * Zooms, and keeps what is under a pixel there.
   * @param {number} factor
   */
  scale(factor, x = this.canvas.clientWidth / 2, y = this.canvas.clientHeight / 2) {
    const before = this.place();
    this.zoom = Math.min(Math.max(this.zoom * factor, 1), this.mostZoom);
    const after = this.place();
    const ratio = after.side / before.side;
    this.pan(x - (x - before.left) * ratio - after.left, y - (y - before.top) * ratio - after.top);
  }

  /** @param {PointerEvent} event */
  drag({ pointerId, offsetX: x, offsetY: y }) {
    const last = this.fingers.get(pointerId);
    if (!last) return;
    const other = [...this.fingers.values()].find((finger) => finger !== last);
    if (other) this.scale(Math.hypot(x - other.x, y - other.y) / (Math.hypot(last.x - other.x, last.y - other.y) || 1), other.x, other.y);
    else this.pan(x - last.x, y - last.y);
    this.fingers.set(pointerId, { x, y });
  }

  /** @param {KeyboardEvent} event */
  press(event) {
    /** @type {Record<string, (() => void) | undefined>} */
    const keys = {
      ArrowLeft: () => this.pan(60, 0), ArrowRight: () => this.pan(-60, 0), ArrowUp: () => this.pan(0, 60), ArrowDown: () => this.pan(0, -60),
      "+": () => this.scale(1.5), "=": () => this.scale(1.5), "-": () => this.scale(1 / 1.5), 0: () => this.fit(),
    };
    const act = keys[event.key];
    if (!act || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    act();
  }
}

/** @typedef {ReturnType<Camera["place"]>} Place */
