/**
 * A map that forgets the entry that was used longest ago.
 * @template Key, Value
 */
export class Cache {
  /** @type {Map<Key, Value>} */
  #entries = new Map();
  #capacity;

  /** @param {number} capacity */
  constructor(capacity) {
    this.#capacity = capacity;
  }

  /** @param {Key} key */
  get(key) {
    const value = this.#entries.get(key);
    if (value !== undefined) this.set(key, value);
    return value;
  }

  /**
   * @param {Key} key
   * @param {Value} value
   */
  set(key, value) {
    this.#entries.delete(key);
    this.#entries.set(key, value);
    for (const oldest of this.#entries.keys()) {
      if (this.#entries.size <= this.#capacity) break;
      this.#entries.delete(oldest);
    }
    return value;
  }

  /**
   * @param {Key} key
   * @param {() => Value} make
   */
  getOrMake(key, make) {
    return this.get(key) ?? this.set(key, make());
  }
}
