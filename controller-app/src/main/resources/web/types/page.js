// @ts-check
// The page's own shapes. No browser loads this file.

/** @typedef {Node | string | number | false | null | undefined | Children} Child */
/** @typedef {Child[]} Children */
/** @typedef {Record<string, string | number | boolean | undefined | ((event: any) => unknown)>} Attributes */
/** @typedef {'good' | 'warn' | 'bad' | 'idle'} Tone */
/** @typedef {Record<string, string | string[] | undefined>} Patch Changes to the URL's parameters. An empty value removes one. */
/** @typedef {{x: number, y: number}} Point */

/**
 * @template T
 * @typedef {{value?: T, error?: import('../core/api.js').ApiError, loading: boolean}} Loaded
 */

/**
 * @typedef {Api.Node & {lost?: string}} Router With `lost`, the time at which it left the topology.
 * @typedef {Api.Link & {lost?: string}} Link
 * @typedef {{routers: Router[], links: Link[]}} Losses
 */

/**
 * What the map draws for both directions of a link, or for one router's attachment to a LAN.
 * @typedef {object} Line
 * @property {string} id
 * @property {string} a The vertex of a router.
 * @property {string} b That of a router or a LAN.
 * @property {Link[]} links The first leaves `a`.
 * @property {number} bend Its place among parallel lines, with 0 in the middle.
 */

/** @typedef {{vertices: string[], lines: Line[]}} Graph */

/**
 * @typedef {'path' | 'repair' | 'before' | 'after' | 'segment'} StrokeKind
 * @typedef {{kind: StrokeKind, link?: string, from?: string, to?: string, label?: string}} Stroke Along a link, or between two routers.
 * @typedef {'selected' | 'end' | 'protector' | 'failed' | 'drained' | 'added' | 'changed'} Mark
 */

/**
 * What a panel draws on the map.
 * @typedef {object} Overlay
 * @property {string} [subject] The map brings the overlay into view whenever this changes.
 * @property {Stroke[]} [strokes]
 * @property {[string, Mark][]} [routers] By name.
 * @property {[string, Mark][]} [links] By ID.
 */

/** @typedef {{content: Child, overlay?: Overlay}} Panel */
