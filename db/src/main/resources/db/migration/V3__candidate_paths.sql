-- A policy has either the request of the short form, or {"headend", "endpoint", "dataplane", "candidatePaths"} as the API writes them.
alter table policy
    alter column request drop not null,
    add column candidates      json,
    add column keep_invalid    boolean not null default false,
    add column no_binding      boolean not null default false,
    -- What Waymark took from the headend's SRLB or locator, for a policy that gives no binding.
    add column allocated_label integer,
    add column allocated_sid   text,
    add check ((request is null) <> (candidates is null));

-- Has a row while pushing is paused.
create table pause (
    id     integer primary key check (id = 1),
    reason text,
    since  timestamptz not null
);
