-- The outcomes of the latest searches for parameters.
create table advice (
    id       varchar(64) primary key,
    created  timestamp with time zone not null,
    snapshot varchar(64) references snapshot on delete cascade,
    refusal  varchar(2000),         -- why the accuracy is out of reach, if it is
    body     bytea not null         -- JSON in UTF-8: the answer, or else the refusal's members
);
create index advice_by_age on advice (created, id);

-- The searches' own lane.
create table search_task as select * from quick_task with no data;
alter table search_task alter column task_name set not null;
alter table search_task alter column task_instance set not null;
alter table search_task add primary key (task_name, task_instance);
