-- When a custom entry was last used, in microseconds since 1970. 0 marks one that is never evicted, as all so far are.
alter table basis add column used bigint default 0 not null;
drop index basis_by_custom;
create index basis_by_use on basis (custom, used);

-- Whether the job's result is to be kept for good. Earlier jobs do not tell whether they were posted, so all count.
alter table job add column posted boolean default false not null;
update job set posted = true;
