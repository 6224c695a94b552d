-- A secret is 256 random bits, so its SHA-256 needs no salt and cannot be searched.
create table api_token (
    name       text primary key,
    sha256     text not null unique check (sha256 ~ '^[0-9a-f]{64}$'),
    role       text not null check (role in ('VIEWER', 'OPERATOR', 'ADMIN', 'HEADEND')),
    node       text check ((node is not null) = (role = 'HEADEND')),
    created_at timestamptz not null,
    created_by text not null,
    expires_at timestamptz
);

-- Replicas poll this. A trigger renews it, so that a row deleted by hand is revoked too, and it is random, so that a restored backup differs.
create table api_token_stamp (
    only_row boolean primary key default true check (only_row),
    stamp    uuid not null
);

insert into api_token_stamp (stamp) values (gen_random_uuid());

create function renew_api_token_stamp() returns trigger language plpgsql as $$
begin
    execute format('update %I.api_token_stamp set stamp = gen_random_uuid()', tg_table_schema);
    return null;
end
$$;

create trigger renew_stamp before insert or update or delete or truncate on api_token
    for each statement execute function renew_api_token_stamp();
