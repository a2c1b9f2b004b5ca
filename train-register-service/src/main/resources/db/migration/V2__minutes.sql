-- Where each railway minute's entries lie. Pages are in order of position, which
-- follows railway time only roughly, so an index on time cannot find a page's start.
create table register_minute (
    minute timestamp primary key,
    first_position bigint not null,
    last_position bigint not null
);

create function note_register_minutes() returns trigger language plpgsql set search_path from current as $$
begin
    insert into register_minute as known
    select date_trunc('minute', railway_time), min(position), max(position) from added group by 1
    on conflict (minute) do update
        set first_position = least(known.first_position, excluded.first_position),
            last_position = greatest(known.last_position, excluded.last_position);
    return null;
end
$$;

create trigger register_notes_minutes after insert on register_entry
    referencing new table as added for each statement execute function note_register_minutes();

insert into register_minute
select date_trunc('minute', railway_time), min(position), max(position) from register_entry group by 1;

-- This kind of index costs next to nothing to keep, and still serves an auditor's own queries.
drop index register_by_time;
create index register_by_time on register_entry using brin (railway_time);
