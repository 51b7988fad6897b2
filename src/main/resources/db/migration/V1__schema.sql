-- One schema for H2 and PostgreSQL. Binary columns hold big-endian IEEE 754 doubles.

create table model (
    id      varchar(64) primary key,
    created timestamp with time zone not null,
    mixture varchar(100000) not null
);

create table snapshot (
    id               varchar(64) primary key,
    created          timestamp with time zone not null,
    name             varchar(400),
    format           varchar(16) not null,
    atoms            integer not null,
    net_charge       double precision not null,
    sum_squared      double precision not null,
    sum_fourth       double precision not null,
    crowding         double precision not null,
    cell             bytea not null, -- the three edge vectors
    structure_factor bytea not null, -- the wave numbers, then the values
    warnings         varchar(10000) not null
);

create table snapshot_chunk (
    snapshot   varchar(64) not null references snapshot on delete cascade,
    first_atom integer not null,
    atoms      bytea not null, -- every x, every y, every z, every charge
    primary key (snapshot, first_atom)
);

create table report (
    id       varchar(64) primary key,
    created  timestamp with time zone not null,
    snapshot varchar(64) not null references snapshot on delete cascade,
    body     varchar(100000) not null
);

create table basis (
    id             varchar(64) primary key,
    created        timestamp with time zone not null,
    solver_version integer not null,
    scheme         varchar(8) not null,
    width          integer not null, -- the order, 2C
    degree         integer,          -- null in the Hermite form
    continuity     varchar(8),
    beta_h         double precision not null,
    model          varchar(64),
    spacing        double precision,
    snapshot       varchar(64) references snapshot on delete cascade, -- the model, if that is a system
    custom         boolean not null, -- not a rung of a general ladder
    aliasing       double precision not null,
    row_count      integer not null,
    coefficients   bytea not null
);
create index basis_by_custom on basis (custom);

create table job (
    id           varchar(64) primary key,
    created      timestamp with time zone not null,
    updated      timestamp with time zone not null,
    kind         varchar(16) not null,
    request      varchar(4000) not null,
    result       varchar(4000) not null,
    restricted   boolean not null,
    status       varchar(16) not null,
    run          integer not null, -- rises when a finished job is asked for again
    starts       integer not null, -- of this run
    progress     double precision not null,
    error        varchar(2000),
    error_status integer
);
create index job_by_status on job (status, updated);

-- db-scheduler's columns, in a table for each lane.
create table quick_task (
    task_name            varchar(100) not null,
    task_instance        varchar(100) not null,
    task_data            bytea,
    execution_time       timestamp with time zone not null,
    picked               boolean not null,
    picked_by            varchar(255),
    last_success         timestamp with time zone,
    last_failure         timestamp with time zone,
    consecutive_failures integer,
    last_heartbeat       timestamp with time zone,
    version              bigint not null,
    priority             smallint,
    primary key (task_name, task_instance)
);

create table long_task as select * from quick_task with no data;
alter table long_task alter column task_name set not null;
alter table long_task alter column task_instance set not null;
alter table long_task add primary key (task_name, task_instance);
