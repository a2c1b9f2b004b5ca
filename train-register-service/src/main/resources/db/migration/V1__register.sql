-- One row for each event. The body is the event exactly as its node logged it, and
-- the other columns are taken from it for searching.
create table register_entry (
    position     bigint generated always as identity primary key,
    node         text collate "C" not null,
    sequence     bigint not null,
    box          text collate "C" not null,
    type         text collate "C" not null,
    railway_time timestamp not null,
    train        text collate "C",
    section      text collate "C",
    body         text not null,
    hash         text not null,
    unique (node, sequence)
);

create index register_by_box on register_entry (box, position);
create index register_by_train on register_entry (train, position) where train is not null;
create index register_by_section on register_entry (section, position) where section is not null;
create index register_by_type on register_entry (type, position);
create index register_by_time on register_entry (railway_time, position);

create function refuse_to_change_register() returns trigger language plpgsql as $$
begin
    raise exception 'the train register is append-only: % is refused', tg_op
        using errcode = 'insufficient_privilege', hint = 'Add a correction instead.';
end
$$;

create trigger register_is_append_only
    before update or delete or truncate on register_entry
    for each statement execute function refuse_to_change_register();

-- Otherwise a session could switch the trigger off by calling itself a replica.
alter table register_entry enable always trigger register_is_append_only;

-- Where each node's chain has got to, and the offset of that entry in Kafka. It moves
-- in the same transaction as the entries, which is what enters each exactly once.
create table register_head (
    node       text collate "C" primary key,
    sequence   bigint not null,
    hash       text not null,
    log_offset bigint not null
);
