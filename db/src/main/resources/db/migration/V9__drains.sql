-- Parts of the network that policies keep off.
create table drain (
    name     text primary key,
    -- {"links": [...], "nodes": [...], "srlgs": [...], "reason": "..."}, as the API writes them.
    declared json not null,
    -- Where a policy can keep off only one of two drains, the earlier counts.
    since    timestamptz not null
);
