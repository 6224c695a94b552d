-- Routers obey the controller with the highest epoch, so none is ever given out twice.
create table epoch (
    only_row boolean primary key default true check (only_row),
    value    bigint not null check (value >= 0)
);

insert into epoch (value) values (0);
