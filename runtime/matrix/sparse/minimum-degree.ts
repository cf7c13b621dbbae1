// Approximate minimum degree (Amestoy, Davis and Duff 1996). It suits networks, whose breadth-first levels are too wide to cut.
import type { Adjacency } from "./elimination-tree.js";
import { Heap } from "./heap.js";

const NONE: number[] = [];

/**
 * The graph that elimination leaves. An eliminated node stands for the clique of its neighbours, whose edges are never
 * written out. Nodes with the same neighbours are merged, and are then eliminated together.
 */
class QuotientGraph {
  /** The nodes that are eliminated so far. */
  readonly order: number[] = [];
  /** How many nodes each one stands for; 0 once it is merged or eliminated. */
  private readonly weight: Int32Array;
  /** An upper bound of the weight of each node's neighbours. */
  private readonly degree: Int32Array;
  /** The neighbours of a node that no clique covers, or the members of a clique. */
  private readonly nodes: number[][] = [];
  private readonly cliques: number[][] = [];
  /** The weight of each clique; 0 once a later one holds it. */
  private readonly size: Int32Array;
  /** The weight of a clique's members, or of a node's neighbours, that are not in the newest clique. */
  private readonly outside: Int32Array;
  /** Merged nodes form a ring. */
  private readonly twin: Int32Array;
  private readonly seen: Int32Array;
  private stamp = 0;
  private readonly heap = new Heap();

  constructor({ rowStart, column }: Adjacency, hubs: Int32Array) {
    const n = rowStart.length - 1;
    this.weight = new Int32Array(n).fill(1);
    this.degree = new Int32Array(n);
    this.size = new Int32Array(n);
    this.outside = new Int32Array(n);
    this.twin = new Int32Array(n);
    this.seen = new Int32Array(n);
    for (const hub of hubs) this.weight[hub] = 0;
    for (let i = 0; i < n; i++) {
      const neighbours: number[] = [];
      this.stamp++;
      for (let p = rowStart[i]; p < rowStart[i + 1]; p++) this.addOnce(column[p], neighbours);
      this.nodes.push(neighbours);
      this.cliques.push([]);
      this.twin[i] = i;
      this.heap.push(i, this.key(i, (this.degree[i] = neighbours.length)));
    }
  }

  /** False as soon as the factor is known to have more than `limit` entries. */
  eliminateAll(limit: number): boolean {
    const { heap, weight, degree } = this;
    let fill = 0;
    while (heap.size > 0 && fill <= limit) {
      const key = heap.leastKey;
      const pivot = heap.pop();
      if (weight[pivot] === 0 || key !== this.key(pivot, degree[pivot])) continue;
      const count = weight[pivot];
      this.eliminate(pivot);
      fill += count * this.size[pivot];
    }
    return fill <= limit;
  }

  /** Ties go to the lower number, so that the order keeps what locality the model has. */
  private key(node: number, degree: number): number {
    return degree * this.weight.length + node;
  }

  private eliminate(pivot: number): void {
    const { weight, degree, size, outside, nodes } = this;
    this.place(pivot);
    const members = this.formClique(pivot);
    this.weighOverlaps(members);
    const byHash = new Map<number, number>();
    for (const i of members) {
      const hash = this.prune(i, pivot);
      const other = byHash.get(hash);
      if (outside[i] === 0) this.place(i);
      else if (other !== undefined && this.areTwins(other, i)) this.merge(other, i);
      else byHash.set(hash, i);
    }
    nodes[pivot] = members.filter((i) => weight[i] > 0);
    for (const i of nodes[pivot]) size[pivot] += weight[i];
    for (const i of nodes[pivot]) {
      const bound = Math.min(degree[i], outside[i]) + size[pivot] - weight[i];
      degree[i] = Math.min(bound, weight.length - this.order.length - weight[i]);
      this.heap.push(i, this.key(i, degree[i]));
    }
  }

  private place(node: number): void {
    this.weight[node] = 0;
    this.order.push(node);
    for (let i = this.twin[node]; i !== node; i = this.twin[i]) this.order.push(i);
  }

  private addOnce(node: number, list: number[]): void {
    if (this.weight[node] === 0 || this.seen[node] === this.stamp) return;
    this.seen[node] = this.stamp;
    list.push(node);
  }

  /** Lists the pivot's neighbours, whose clique absorbs those that the pivot was in. */
  private formClique(pivot: number): number[] {
    const { nodes, cliques } = this;
    const members: number[] = [];
    this.stamp++;
    for (const i of nodes[pivot]) this.addOnce(i, members);
    for (const clique of cliques[pivot]) {
      for (const i of nodes[clique]) this.addOnce(i, members);
      this.absorb(clique);
    }
    cliques[pivot] = NONE;
    return members;
  }

  private absorb(clique: number): void {
    this.size[clique] = 0;
    this.nodes[clique] = NONE;
  }

  private weighOverlaps(members: number[]): void {
    const { seen, stamp, outside, size, weight } = this;
    for (const i of members) {
      for (const clique of this.cliques[i]) {
        if (seen[clique] !== stamp) outside[clique] = size[clique];
        seen[clique] = stamp;
        outside[clique] -= weight[i];
      }
    }
  }

  /** Drops from a member's lists what the pivot's clique covers, weighs the rest, and returns a hash of it. */
  private prune(node: number, pivot: number): number {
    const { seen, stamp, outside, weight } = this;
    const cliques = this.cliques[node];
    const nodes = this.nodes[node];
    let sum = 0;
    let hash = 0;
    let kept = 0;
    for (const clique of cliques) {
      if (outside[clique] <= 0) {
        this.absorb(clique);
        continue;
      }
      cliques[kept++] = clique;
      sum += outside[clique];
      hash ^= scramble(clique);
    }
    cliques[kept++] = pivot;
    cliques.length = kept;
    kept = 0;
    for (const i of nodes) {
      if (weight[i] === 0 || seen[i] === stamp) continue;
      nodes[kept++] = i;
      sum += weight[i];
      hash ^= scramble(i);
    }
    nodes.length = kept;
    outside[node] = Math.min(sum, weight.length);
    return hash;
  }

  private areTwins(a: number, b: number): boolean {
    return isSameSet(this.cliques[a], this.cliques[b]) && isSameSet(this.nodes[a], this.nodes[b]);
  }

  private merge(kept: number, other: number): void {
    const { weight, twin } = this;
    weight[kept] += weight[other];
    weight[other] = 0;
    [twin[kept], twin[other]] = [twin[other], twin[kept]];
    this.nodes[other] = this.cliques[other] = NONE;
  }
}

/** 30 bits that depend on all of the node's. */
function scramble(node: number): number {
  const mixed = Math.imul(node + 1, 0x9e3779b1);
  return Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 2;
}

function isSameSet(a: number[], b: number[]): boolean {
  return a.length === b.length && a.every((item, k) => item === b[k] || b.includes(item));
}

/** The order of all nodes, with the hubs last. Null if the factor would have more than `limit` entries. */
export function orderByMinimumDegree(graph: Adjacency, hubs: Int32Array, limit: number): Int32Array | null {
  const quotient = new QuotientGraph(graph, hubs);
  if (!quotient.eliminateAll(limit)) return null;
  const order = new Int32Array(graph.rowStart.length - 1);
  order.set(quotient.order);
  order.set(hubs, quotient.order.length);
  return order;
}
