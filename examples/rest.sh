#!/usr/bin/env bash
# A tour of the REST API with curl and jq. It leaves nothing behind. While `./waymark demo` runs:
#
#     examples/rest.sh
#
# As for the CLI, $WAYMARK_SERVER is the controller, $WAYMARK_TOKEN or $WAYMARK_TOKEN_FILE an operator's token, and $WAYMARK_CA the authority.
set -euo pipefail

server=${WAYMARK_SERVER:-http://127.0.0.1:8080}
token=${WAYMARK_TOKEN:-$(cat "${WAYMARK_TOKEN_FILE:-/dev/null}")}
safe='^(https://|http://(localhost|127\.0\.0\.1|\[::1\])(:[0-9]+)?/?$)'
if [[ -n $token && ! $server =~ $safe && ${WAYMARK_PLAIN_TEXT:-} != true ]]; then
  echo "the token would go to $server without TLS; WAYMARK_PLAIN_TEXT=true accepts that" >&2
  exit 1
fi

# call METHOD ROUTE [CURL_OPTION...] prints the answer, whatever its status. The token stays off the command line, which others can read.
call() {
  curl --silent --show-error --no-buffer --max-time 60 ${WAYMARK_CA:+--cacert "$WAYMARK_CA"} \
    --header @<(echo "${token:+Authorization: Bearer $token}") --request "$1" "${server%/}/api/v1/$2" "${@:3}"
}

# The same for a call that must succeed. A failure is a problem document, which goes to standard error.
api() {
  local answer
  answer=$(call "$@" --fail-with-body) || { echo "$answer" >&2; return 1; }
  echo "$answer"
}

# await ROUTE CONDITION prints the answer once it meets a condition of jq.
await() {
  local answer deadline=$((SECONDS + 60))
  while ((SECONDS < deadline)); do
    answer=$(api GET "$1") || return
    jq --exit-status "select($2)" <<<"$answer" && return
    sleep 0.2
  done
  echo "$1 is still not $2: $answer" >&2
  return 1
}

stack='def stack: [.segments[].label] | join(" ");'

api GET topology | jq -r '"topology: \(.nodes | length) routers, \(.links | length) links"'

request='{"from": "r1", "to": "r7", "minimize": "DELAY"}'
api POST paths:compute --data "$request" | jq -r "$stack"'"path: \(stack), \(.metrics.delayUs) us"'
call POST paths:compute --data '{"from": "r1", "to": "r7", "bounds": {"hops": 1}}' | jq -r '"\(.code): \(.detail)"'

# With If-None-Match, a policy of that name is not overwritten.
api PUT policies/tour --header 'If-None-Match: *' --data "{\"color\": 900, \"path\": $request}" >/dev/null
trap 'call DELETE drains/tour >/dev/null; api DELETE policies/tour >/dev/null && echo "cleaned up"' EXIT
policy=$(await policies/tour '.status.state == "INSTALLED"')
jq -r "$stack"'"installed: \(.status.confirmed | stack)"' <<<"$policy"
link=$(jq '.status.path.nextHops[0].link' <<<"$policy")

api POST what-if:compute --data "{\"fail\": {\"links\": [$link]}}" |
  jq -r "$stack"'.policies[] | select(.name == "tour") | "if its first link failed: \(.outcome) to \(.after.paths[0] | stack)"'

# A sweep answers with server-sent events, of which the last has the result.
api POST failures:sweep --data '{"kinds": ["LINK"], "limit": 1}' | sed -n 's/^data: *//p' | tail -n 1 |
  jq -r '.result // error(.error.message) | "sweep: of \(.tried) links, \(.failures[0].name) does the most harm"'

# So does a watch. No change after its event SYNCED is missed.
exec 3< <(call GET 'policies:watch?namePrefix=tour&heartbeatSeconds=1' 2>/dev/null)
next_event() {
  local line
  while read -r line <&3; do
    [[ $line == data:* ]] && jq --exit-status "select($1)" <<<"${line#data:}" && return
  done
  echo "the watch ended before $1" >&2
  return 1
}
next_event '.type == "SYNCED"' >/dev/null

api PUT drains/tour --data "{\"links\": [$link], \"reason\": \"a tour of the API\"}" >/dev/null
next_event ".policy.status | .state == \"INSTALLED\" and .path.nextHops[0].link != $link" |
  jq -r "$stack"'"drained, and seen to move: \(.policy.status.confirmed | stack)"'
exec 3<&-
await drains/tour .status.clear | jq -r '"clear for work: \(.status.links | join(" "))"'
