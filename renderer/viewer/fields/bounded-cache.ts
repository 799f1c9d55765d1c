interface Entry<Value> {
  value: Promise<Value>;
  bytes: number;
}

/** Loads each key once, and drops the least recently used beyond a budget of bytes. Failures are not kept. */
export class BoundedCache<Value> {
  private readonly entries = new Map<string, Entry<Value>>();
  private readonly budget: number;
  private readonly bytesOf: (value: Value) => number;
  private bytes = 0;

  constructor(budget: number, bytesOf: (value: Value) => number) {
    this.budget = budget;
    this.bytesOf = bytesOf;
  }

  get(key: string, load: () => Promise<Value>): Promise<Value> {
    const entry = this.entries.get(key) ?? this.start(key, load);
    this.entries.delete(key);
    this.entries.set(key, entry);
    return entry.value;
  }

  private start(key: string, load: () => Promise<Value>): Entry<Value> {
    const entry: Entry<Value> = {
      bytes: 0,
      value: load().then(
        (value) => {
          entry.bytes = this.bytesOf(value);
          this.bytes += entry.bytes;
          this.evictAllBut(entry);
          return value;
        },
        (error: unknown) => {
          this.entries.delete(key);
          throw error;
        },
      ),
    };
    return entry;
  }

  private evictAllBut(kept: Entry<Value>): void {
    for (const [key, entry] of this.entries) {
      if (this.bytes <= this.budget) return;
      if (entry === kept || entry.bytes === 0) continue;
      this.entries.delete(key);
      this.bytes -= entry.bytes;
    }
  }
}
