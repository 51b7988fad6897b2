-- Each lane has a bound and metrics of its own.
alter table job add column lane varchar(8) default 'QUICK' not null;
update job set lane = 'SEARCH' where kind = 'parameters';
update job set lane = 'LONG' where kind = 'errors' or (kind = 'table' and request like '%"hermite"%');
create index job_by_lane on job (lane, status);
