"""A tour of the gRPC API. It leaves nothing behind. README.md in this folder shows how to generate the stubs and run it.

As for the CLI, $WAYMARK_SERVER is the controller, $WAYMARK_TOKEN or $WAYMARK_TOKEN_FILE an operator's token, and $WAYMARK_CA the
authority. $WAYMARK_SERVER names the HTTP port, so the gRPC port is the only argument, 9090 by default.
"""

import os
import pathlib
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from urllib.parse import urlsplit

import grpc
from waymark.v1 import controller_pb2, controller_pb2_grpc, drain_pb2, drain_pb2_grpc, whatif_pb2, whatif_pb2_grpc
from waymark.v1.path_pb2 import PathRequest, Segment
from waymark.v1.pipeline_pb2 import PolicyEvent, PolicyFilter, WatchPoliciesRequest
from waymark.v1.policy_pb2 import Policy, PolicyStatus

NAME = "tour"
PATIENCE_SECONDS = 60

Metadata = tuple[tuple[str, str], ...]


def connect(port: int) -> tuple[grpc.Channel, Metadata]:
    """Returns the channel, and what each call must carry."""
    server = urlsplit(os.environ.get("WAYMARK_SERVER") or "http://127.0.0.1:8080")
    host = server.hostname or sys.exit("$WAYMARK_SERVER is not a URL such as https://waymark.example.net:8080")
    target = f"[{host}]:{port}" if ":" in host else f"{host}:{port}"
    token = os.environ.get("WAYMARK_TOKEN") or file_of("WAYMARK_TOKEN_FILE").decode().strip()
    metadata = (("authorization", f"Bearer {token}"),) if token else ()
    if server.scheme == "https":
        return grpc.secure_channel(target, grpc.ssl_channel_credentials(file_of("WAYMARK_CA") or None)), metadata
    if token and host not in ("localhost", "127.0.0.1", "::1") and os.environ.get("WAYMARK_PLAIN_TEXT") != "true":
        sys.exit(f"the token would go to {host} without TLS; WAYMARK_PLAIN_TEXT=true accepts that")
    return grpc.insecure_channel(target), metadata


def file_of(variable: str) -> bytes:
    name = os.environ.get(variable)
    return pathlib.Path(name).read_bytes() if name else b""


def stack(segments: Iterable[Segment]) -> str:
    return " ".join(str(segment.label) for segment in segments)


def installed(events: Iterable[PolicyEvent]) -> Iterator[PolicyStatus]:
    """The states of a watched policy in which its headend has confirmed its path."""
    return (e.policy.status for e in events if e.name == NAME and e.policy.status.state == PolicyStatus.INSTALLED)


def tour(channel: grpc.Channel, metadata: Metadata, undo: ExitStack) -> None:
    topologies = controller_pb2_grpc.TopologyServiceStub(channel)
    paths = controller_pb2_grpc.PathServiceStub(channel)
    policies = controller_pb2_grpc.PolicyServiceStub(channel)
    what_ifs = whatif_pb2_grpc.WhatIfServiceStub(channel)
    drains = drain_pb2_grpc.DrainServiceStub(channel)
    options = {"metadata": metadata, "timeout": PATIENCE_SECONDS}

    topology = topologies.GetTopology(controller_pb2.GetTopologyRequest(), **options)
    print(f"topology: {len(topology.nodes)} routers, {len(topology.links)} links")

    # `from` is a keyword of Python, so the fields come as a dictionary.
    request = PathRequest(**{"from": "r1", "to": "r7", "minimize": "DELAY"})
    path = paths.ComputePath(request, **options)
    print(f"path: {stack(path.segments)}, {path.metrics.delay_us} us")
    try:
        paths.ComputePath(PathRequest(**{"from": "r1", "to": "r7", "bounds": {"hops": 1}}), **options)
    except grpc.RpcError as error:
        if error.code() != grpc.StatusCode.FAILED_PRECONDITION:
            raise
        print(f"NO_PATH: {error.details()}")

    # With create_only, a policy of that name is not overwritten.
    policy = Policy(name=NAME, color=900, path=request)
    policies.PutPolicy(controller_pb2.PutPolicyRequest(policy=policy, create_only=True), **options)
    undo.callback(policies.DeletePolicy, controller_pb2.DeletePolicyRequest(name=NAME), **options)

    # With the initial state, a watch misses nothing.
    events = policies.WatchPolicies(WatchPoliciesRequest(filter=PolicyFilter(name_prefix=NAME), initial=True), **options)
    undo.callback(events.cancel)
    status = next(installed(events))
    print(f"installed: {stack(status.confirmed.segments)}")
    link = status.path.next_hops[0].link

    what_if = what_ifs.ComputeWhatIf(whatif_pb2.WhatIfRequest(fail=drain_pb2.Elements(links=[link])), **options)
    effect = next(effect for effect in what_if.policies if effect.name == NAME)
    print(f"if its first link failed: {effect.Outcome.Name(effect.outcome)} to {stack(effect.after.paths[0].segments)}")

    *_progress, last = what_ifs.SweepFailures(whatif_pb2.SweepRequest(kinds=["LINK"], limit=1), **options)
    print(f"sweep: of {last.result.tried} links, {last.result.failures[0].name} does the most harm")

    drain = drain_pb2.Drain(name=NAME, links=[link], reason="a tour of the API")
    drain = drains.PutDrain(drain_pb2.PutDrainRequest(drain=drain), **options)
    undo.callback(drains.DeleteDrain, drain_pb2.DeleteDrainRequest(name=NAME), **options)
    moved = next(each for each in installed(events) if each.path.next_hops[0].link != link)
    print(f"drained, and seen to move: {stack(moved.confirmed.segments)}")
    deadline = time.monotonic() + PATIENCE_SECONDS
    while not drain.status.clear:
        if time.monotonic() > deadline:
            sys.exit(f"the link is still in use: {drain.status}")
        time.sleep(0.2)
        drain = drains.GetDrain(drain_pb2.GetDrainRequest(name=NAME), **options)
    print(f"clear for work: {' '.join(drain.status.links)}")


def main() -> None:
    channel, metadata = connect(int(sys.argv[1]) if len(sys.argv) > 1 else 9090)
    try:
        with channel, ExitStack() as undo:
            tour(channel, metadata, undo)
    except grpc.RpcError as error:
        sys.exit(f"{error.code().name}: {error.details()}")
    print("cleaned up")


if __name__ == "__main__":
    main()
