const resolutions = [1, 0.7, 0.5, 0.35];
const slowDraw = 70;
const fastDraw = 25;
/** A drawing or two may be slow only because they compile a shader or load a surface. */
const patience = 3;

/** The share of full resolution at which a moving picture keeps up, learnt from how long drawing takes. */
export class DraftQuality {
  private level: number;
  private slowInARow = 0;

  constructor(software: boolean) {
    this.level = software ? 2 : 0;
  }

  get resolution(): number {
    return resolutions[this.level];
  }

  /** A step doubles or halves the pixels. The thresholds are further apart than that, so the choice settles. */
  record(milliseconds: number): void {
    this.slowInARow = milliseconds > slowDraw ? this.slowInARow + 1 : 0;
    if (this.slowInARow > 0 && this.slowInARow % patience === 0)
      this.level = Math.min(resolutions.length - 1, this.level + 1);
    else if (milliseconds < fastDraw) this.level = Math.max(0, this.level - 1);
  }
}
