// @ts-check
// The API's messages, as far as the page reads them. No browser loads this file. In JSON, zero, false and empty values are left out,
// and 64-bit integers and times are strings.

/** @typedef {{code?: string, message?: string}} Api.Failure */
/** @typedef {{detail?: string, code?: string}} Api.Problem */
/** @typedef {{name?: string, role?: string}} Api.CallerInfo */

/**
 * @typedef {{time: string, topologyVersion?: string, nodes?: number, links?: number, policies: Api.Summary.Policies,
 *   headends: Api.Summary.Headends, sources: Api.Summary.Sources, findings: Api.Summary.Findings, plrs: Api.Summary.Plrs,
 *   pause: Api.Pause, replicas: Api.ListReplicasResponse, drainsDigest?: string}} Api.Summary
 * @typedef {{installed?: number, pending?: number, refused?: number, noPath?: number, failed?: number, unprotected?: number,
 *   revision?: string}} Api.Summary.Policies
 * @typedef {{connected?: number, disconnected?: number}} Api.Summary.Headends
 * @typedef {{configured?: number, working?: number, stale?: boolean, staleSince?: string, staleRouters?: number,
 *   problem?: string}} Api.Summary.Sources
 * @typedef {{errors?: number, warnings?: number, notes?: number}} Api.Summary.Findings
 * @typedef {{repaired?: number, unprotected?: number}} Api.Summary.Plrs
 * @typedef {{paused?: boolean, reason?: string, since?: string}} Api.Pause
 * @typedef {{replicas?: Api.Replica[], databaseProblem?: string}} Api.ListReplicasResponse
 * @typedef {{name: string, url?: string, role?: string, answering?: boolean}} Api.Replica
 */

/**
 * @typedef {{nodes?: Api.Node[], links?: Api.Link[], version?: string}} Api.TopologyDocument
 * @typedef {{name: string, routerId?: string, systemId?: string, msd?: number, srv6Msd?: number, overload?: boolean, ldp?: boolean,
 *   srgb?: Api.LabelRange[], srlb?: Api.LabelRange[], algorithms?: number[], flexAlgos?: Api.FlexAlgo[],
 *   prefixes?: Api.ReachablePrefix[], prefixSids?: Api.PrefixSid[], locators?: Api.Locator[], bindings?: Api.Binding[],
 *   mirrors?: Api.Mirror[], interAsLinks?: Api.InterAsLink[]}} Api.Node
 * @typedef {{start?: number, size?: number}} Api.LabelRange
 * @typedef {{algorithm?: number, priority?: number, metricType?: number, excludeAny?: number[], includeAny?: number[],
 *   includeAll?: number[], excludeSrlgs?: number[], unsupported?: string}} Api.FlexAlgo
 * @typedef {{prefix: string, metric?: number, area?: string}} Api.ReachablePrefix
 * @typedef {{prefix: string, index?: number, label?: number, algorithm?: number, noPhp?: boolean, explicitNull?: boolean,
 *   readvertised?: boolean, mappedBy?: string}} Api.PrefixSid
 * @typedef {{prefix: string, endSid?: string, algorithm?: number, endSids?: Api.Srv6Sid[]}} Api.Locator
 * @typedef {{sid: string, algorithm?: number, backup?: boolean}} Api.Srv6Sid
 * @typedef {{label?: number, fec?: string, metric?: number}} Api.Binding
 * @typedef {{label?: number, context?: string, sid?: string, protects?: string, protectedLocators?: string[]}} Api.Mirror
 * @typedef {{remoteAs?: number, remoteRouterId?: string, remoteAddress?: string, adjSids?: Api.AdjSid[]}} Api.InterAsLink
 * @typedef {{label?: number, ipv6?: boolean, backup?: boolean}} Api.AdjSid
 * @typedef {{id: string, from: string, to: string, localAddress?: string, remoteAddress?: string, localId?: number, remoteId?: number,
 *   metric?: number, teMetric?: number, delayUs?: number, minDelayUs?: number, adminGroups?: number[], srlgs?: number[],
 *   bandwidthMbps?: number, reservableBandwidthMbps?: number, adjSids?: Api.AdjSid[], endXSids?: Api.Srv6Sid[], areas?: string[],
 *   lan?: boolean}} Api.Link
 * @typedef {{version: string, nodes?: number, links?: number, findings?: number, warnings?: string[]}} Api.ImportTopologyResponse
 * @typedef {{findings?: Api.FindingList.Entry[]}} Api.FindingList
 * @typedef {{code: string, severity: string, router?: string, object?: string, problem?: string, action?: string}} Api.FindingList.Entry
 */

/**
 * @typedef {{from?: string, to?: string, dataplane?: string, minimize?: string, maxSegments?: number, bounds?: Api.PathRequest.Bounds,
 *   via?: string[], hops?: string[], excludeNodes?: string[], excludeLinks?: string[], excludeSrlgs?: number[], excludeAny?: number[],
 *   includeAny?: number[], includeAll?: number[], minBandwidthMbps?: number, algorithm?: number, adjacencyOnly?: boolean,
 *   serviceFollows?: boolean, protectEgress?: boolean, ipv6?: boolean}} Api.PathRequest
 * @typedef {{igp?: number, te?: number, delayUs?: number, hops?: number}} Api.PathRequest.Bounds
 * @typedef {{segments?: Api.Segment[], nextHops?: Api.NextHop[], metrics?: Api.PathMetrics, notProvedOptimal?: boolean,
 *   warnings?: string[], repairs?: Api.Repair[]}} Api.Path
 * @typedef {{type?: string, node?: string, link?: string, label?: number, sid?: string, anycast?: string, fec?: string}} Api.Segment
 * @typedef {{node: string, link: string, labels?: number[], sids?: string[], ldpFec?: string}} Api.NextHop
 * @typedef {{igp?: number, te?: number, delayUs?: number, hops?: number}} Api.PathMetrics
 * @typedef {{plr: string, protector: string, egress: string, nextHop?: Api.NextHop, local?: boolean, contextLabel?: number,
 *   mirrorSid?: string, detour?: string}} Api.Repair
 * @typedef {{from: string, labels?: number[], sids?: string[]}} Api.TraceRequest
 * @typedef {{steps: Api.PacketTrace.Step[]}} Api.PacketTrace
 * @typedef {{id: number, node?: string, labels?: number[], sids?: string[], ldpFec?: string, fate: string, reason?: string,
 *   branches?: Api.PacketTrace.Branch[]}} Api.PacketTrace.Step
 * @typedef {{operation: string, link?: string, next?: number, detail?: string, lspLinks?: string[]}} Api.PacketTrace.Branch
 */

/**
 * @typedef {{name: string, color: number, path?: Api.PathRequest, headend?: string, endpoint?: string, dataplane?: string,
 *   prefixes?: string[], serviceLabel?: number, serviceSid?: string, candidatePaths?: Api.CandidatePath[],
 *   status: Api.PolicyStatus}} Api.Policy
 * @typedef {{name?: string, preference?: number, dynamic?: Api.PathRequest}} Api.CandidatePath
 * @typedef {{state: string, path?: Api.Path, headend?: string, confirmed?: Api.PolicyStatus.Confirmed, error?: Api.Failure,
 *   protection?: Api.Installation[], candidatePaths?: Api.CandidateStatus[], bindingLabel?: number, bindingSid?: string, since?: string,
 *   kept?: boolean, delegated?: boolean, waitsForLinks?: string[], pendingReason?: string, bindingProblem?: string,
 *   staysOnDrains?: string[]}} Api.PolicyStatus
 * @typedef {{segments?: Api.Segment[]}} Api.PolicyStatus.Confirmed
 * @typedef {{name: string, preference?: number, state: string, segmentLists?: Api.CandidateStatus.ListStatus[]}} Api.CandidateStatus
 * @typedef {{weight?: number, path?: Api.Path, error?: Api.Failure}} Api.CandidateStatus.ListStatus
 * @typedef {{router: string, role: string, state: string, refusal?: string}} Api.Installation
 * @typedef {{policies?: Api.Policy[], nextPageToken?: string}} Api.ListPoliciesResponse
 * @typedef {{headends?: Api.HeadendStatus[]}} Api.ListHeadendsResponse
 * @typedef {{node: string, protocol?: string, connected?: boolean, since?: string, problem?: string, installed?: number,
 *   refused?: number, pending?: number}} Api.HeadendStatus
 * @typedef {{sources?: Api.Source[]}} Api.SourceList
 * @typedef {{name: string, protocol: string, attachment?: string, tap?: boolean, state: string, reason?: string, since?: string,
 *   lastError?: string, neighbours?: Api.Source.Neighbour[], routers?: number}} Api.Source
 * @typedef {{id?: string, address?: string, state?: string}} Api.Source.Neighbour
 */

/**
 * @typedef {{egresses?: Api.Coverage.Entry[], withoutProtector?: string[]}} Api.Coverage
 * @typedef {{egress: string, dataplane?: string, covers?: string[], protectors?: string[], repaired?: string[],
 *   unprotected?: Api.Protection.Unprotected[]}} Api.Coverage.Entry
 * @typedef {{egress: string, repairs?: Api.Repair[], unprotected?: Api.Protection.Unprotected[],
 *   protectors?: Api.Protection.Protector[]}} Api.Protection
 * @typedef {{plr: string, reason?: string}} Api.Protection.Unprotected
 * @typedef {{node: string, contextLabel?: number, mirrorSid?: string, covers?: string[], defect?: string}} Api.Protection.Protector
 */

/**
 * @typedef {{links?: string[], nodes?: string[], srlgs?: number[]}} Api.Elements
 * @typedef {{drains?: Api.Drain[]}} Api.ListDrainsResponse
 * @typedef {{name: string, links?: string[], nodes?: string[], srlgs?: number[], reason?: string, status: Api.Drain.Status}} Api.Drain
 * @typedef {{since?: string, links?: string[], staying?: string[], leaving?: string[], ending?: string[], clear?: boolean,
 *   warnings?: string[]}} Api.Drain.Status
 * @typedef {{fail?: Api.Elements, drain?: Api.Elements, metrics?: Api.WhatIfRequest.MetricChange[], undrain?: string[],
 *   limit?: number}} Api.WhatIfRequest
 * @typedef {{link: string, igp?: number, te?: number, delayUs?: number}} Api.WhatIfRequest.MetricChange
 * @typedef {{harm?: Api.Harm, policies?: Api.PolicyEffect[], morePolicies?: number, meanwhile?: Api.Meanwhile[],
 *   lostRepairs?: Api.LostRepair[], failedLinks?: string[], failedNodes?: string[], drainedLinks?: string[], changedLinks?: string[],
 *   warnings?: string[]}} Api.WhatIf
 * @typedef {{broken?: number, cutOff?: number, stuck?: number, moved?: number, shifted?: number, restored?: number, loseBounds?: number,
 *   loseProtection?: number, loseDisjointness?: number, loseStandby?: number, carried?: number, addedDelayUs?: number}} Api.Harm
 * @typedef {{name: string, headend: string, endpoint: string, outcome: string, losses?: string[], before?: Api.PolicyEffect.State,
 *   after?: Api.PolicyEffect.State, unbounded?: Api.Path, carried?: boolean}} Api.PolicyEffect
 * @typedef {{candidatePath?: string, paths?: Api.Path[], links?: string[], error?: Api.Failure}} Api.PolicyEffect.State
 * @typedef {{egress: string, dataplane?: string, plr: string, repair?: Api.Repair, links?: string[], problem?: string,
 *   policies?: string[]}} Api.Meanwhile
 * @typedef {{egress: string, plr: string, reason?: string}} Api.LostRepair
 * @typedef {{done?: number, total?: number, result?: Api.Sweep, error?: Api.Failure}} Api.SweepEvent
 * @typedef {{topologyVersion?: string, failures?: Api.SingleFailure[], tried?: number, harmful?: number, policies?: number,
 *   warnings?: string[]}} Api.Sweep
 * @typedef {{kind: string, name: string, from?: string, to?: string, fail: Api.Elements, harm?: Api.Harm,
 *   worst?: string[]}} Api.SingleFailure
 */

/**
 * @typedef {{versions?: Api.TopologyVersion[], nextPageToken?: string}} Api.ListVersionsResponse
 * @typedef {{version: string, previous?: string, time: string, nodes?: number, links?: number, counts?: Api.ChangeCounts,
 *   changes?: Api.TopologyChange[]}} Api.TopologyVersion
 * @typedef {{routers?: Api.ChangeCounts.Count, links?: Api.ChangeCounts.Count, findings?: Api.ChangeCounts.Count}} Api.ChangeCounts
 * @typedef {{added?: number, removed?: number, changed?: number}} Api.ChangeCounts.Count
 * @typedef {{kind: string, action: string, name: string, from?: string, to?: string, fields?: Api.FieldChange[]}} Api.TopologyChange
 * @typedef {{field: string, before?: string, after?: string}} Api.FieldChange
 * @typedef {{changes?: Api.TopologyChange[], nextPageToken?: string}} Api.CompareVersionsResponse
 * @typedef {{changes?: Api.PathChange[]}} Api.ListPathChangesResponse
 * @typedef {{policy: string, time: string, reason?: string, before?: Api.PolicyPath, after?: Api.PolicyPath}} Api.PathChange
 * @typedef {{segmentLists?: Api.WeightedList[]}} Api.PolicyPath
 * @typedef {{segments?: Api.Segment[]}} Api.WeightedList
 */
