import type { Budget } from "../logic/budget.ts";
import { alphabetOf } from "./alphabet.ts";
import type { Automaton, State } from "./automaton.ts";

export interface Condition {
  automaton: Automaton;
  positive: boolean;
}

/** A state of all the automata at once. */
interface Node {
  id: number;
  states: State[];
  accepting: boolean;
  /** One character for each node that it leads to. */
  edges?: Map<Node, number>;
}

/** The nodes that strings of one length reach, each with the node and the character before it. */
type Layer = Map<Node, [Node, number] | undefined>;

/** A shortest string within the lengths that meets every condition. Undefined is a proof that there is none. */
export function findWord(
  conditions: Condition[],
  { min, max }: { min: number; max: number },
  budget: Budget,
): string | undefined {
  const product = new Product(conditions, budget);
  const layers: Layer[] = [new Map([[product.start, undefined]])];

  // Up to the minimum length, every layer counts. They repeat sooner or later, and then need not be worked out.
  const lengthsSeen = new Map<string, number>();
  let period = 0;
  while (layers.length <= min) {
    if (period > 0) {
      layers.push(layers[layers.length - period] as Layer);
      continue;
    }
    const layer = product.after(layers.at(-1) as Layer, new Set());
    if (layer.size === 0) return undefined;
    const key = [...layer.keys()]
      .map(({ id }) => id)
      .sort()
      .join();
    period = layers.length - (lengthsSeen.get(key) ?? layers.length);
    lengthsSeen.set(key, layers.length);
    layers.push(layer);
  }
  budget.spend(min >> 4);

  // From there on, a node is worth visiting only once.
  const visited = new Set<Node>();
  for (let layer = layers.at(-1) as Layer; layer.size > 0; layers.push(layer)) {
    for (const node of layer.keys()) {
      if (node.accepting) return spell(layers, node);
      visited.add(node);
    }
    if (layers.length > max) break;
    layer = product.after(layer, visited);
  }
  return undefined;
}

function spell(layers: Layer[], last: Node): string {
  const characters: string[] = [];
  let node = last;
  for (let length = layers.length - 1; length > 0; length--) {
    const [before, character] = (layers[length] as Layer).get(node) as [Node, number];
    characters.push(String.fromCodePoint(character));
    node = before;
  }
  return characters.reverse().join("");
}

class Product {
  readonly start: Node;
  private readonly conditions: Condition[];
  private readonly budget: Budget;
  private readonly alphabet: number[];
  private readonly nodes = new Map<string, Node>();

  constructor(conditions: Condition[], budget: Budget) {
    this.conditions = conditions;
    this.budget = budget;
    const sets = conditions.flatMap(({ automaton }) => automaton.program.sets);
    budget.spend(200 + 20 * sets.length);
    this.alphabet = alphabetOf(sets);
    this.start = this.node(conditions.map(({ automaton }) => automaton.start));
  }

  after(layer: Layer, skipped: Set<Node>): Layer {
    const next: Layer = new Map();
    for (const node of layer.keys()) {
      node.edges ??= this.edgesOf(node);
      this.budget.spend(1 + node.edges.size);
      for (const [target, character] of node.edges) {
        if (!next.has(target) && !skipped.has(target)) next.set(target, [node, character]);
      }
    }
    return next;
  }

  private edgesOf(node: Node): Map<Node, number> {
    const edges = new Map<Node, number>();
    for (const character of this.alphabet) {
      const states: State[] = [];
      const isAlive = this.conditions.every(({ automaton, positive }, index) => {
        states.push(automaton.step(node.states[index] as State, character, this.budget));
        return !automaton.isSettled(states[index] as State, !positive);
      });
      const target = isAlive ? this.node(states) : undefined;
      if (target && !edges.has(target)) edges.set(target, character);
    }
    return edges;
  }

  private node(states: State[]): Node {
    const key = states.map(({ id }) => id).join();
    let node = this.nodes.get(key);
    if (!node) {
      const accepting = this.conditions.every(
        ({ automaton, positive }, index) => automaton.accepts(states[index] as State, this.budget) === positive,
      );
      node = { id: this.nodes.size, states, accepting };
      this.nodes.set(key, node);
    }
    return node;
  }
}
