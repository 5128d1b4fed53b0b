// Seeded random treebanks that are hard to draw: long labels over short words, unary chains,
// crossing branches and several scripts.

const WORDS = ["a", ",", "it", "antidisestablishment", "我们", "ספר", "e\u0323\u0301\u0302", "Wi"];
const TAGS = ["D", "N", "V", "PUNCT", "AVERYLONGTAGINDEED"];
const PHRASES = ["NP", "VP", "S", "AVERYLONGPHRASECATEGORY"];
const RELATIONS = ["det", "obj", "nsubj:pass", "a:very:long:relation"];
const FEATURES = ["_", "Number=Sing", "Case=Acc,Nom|Gender=Masc|Number=Plur"];

export class RandomTrees {
  /** @param {number} seed above 0 */
  constructor(seed) {
    this.state = seed;
  }

  /** @param {number} limit */
  below(limit) {
    this.state = (this.state * 48271) % 2147483647;
    return this.state % limit;
  }

  /** @param {string[]} choices */
  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /**
   * A sentence in the export format.
   * @param {number} id
   * @param {boolean} crossing
   */
  constituents(id, crossing) {
    const lines = Array.from({ length: 1 + this.below(24) }, () => ({
      fields: [this.pick(WORDS), this.pick(TAGS), this.pick(["--", "Nom.Sg.Masc"]), "HD"],
      mother: 0,
    }));
    const orphans = [...lines];
    for (let number = 500; orphans.length > 1; number++) {
      const at = this.below(orphans.length);
      const daughters = orphans.splice(at, 1 + this.below(3));
      if (crossing) {
        daughters.push(...orphans.splice(this.below(orphans.length + 1), this.below(2)));
      }
      for (const daughter of daughters) {
        daughter.mother = number;
      }
      const phrase = { fields: [`#${number}`, this.pick(PHRASES), "--", "--"], mother: 0 };
      lines.push(phrase);
      orphans.splice(at, 0, phrase);
    }
    const body = lines.map(({ fields, mother }) => `${fields.join("\t")}\t${mother}\n`);
    return `#BOS ${id}\n${body.join("")}#EOS ${id}\n`;
  }

  /** A sentence in CoNLL-U, whose arcs cross freely, and which may have several roots. */
  dependencies() {
    const length = 1 + this.below(20);
    const loose = Array.from({ length }, (_, index) => index + 1);
    const attached = [0];
    const lines = [];
    while (loose.length > 0) {
      const [id] = loose.splice(this.below(loose.length), 1);
      const head = attached[this.below(attached.length)];
      const word = this.pick(WORDS);
      const relation = head === 0 ? "root" : this.pick(RELATIONS);
      const columns = [id, word, word, this.pick(TAGS), "_", this.pick(FEATURES), head, relation];
      lines[id - 1] = `${columns.join("\t")}\t_\t_\n`;
      attached.push(id);
    }
    return `${lines.join("")}\n`;
  }
}
