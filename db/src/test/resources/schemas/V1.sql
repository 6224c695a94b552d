-- pg_dump of a database that Waymark wrote while V1 was its only migration. V1.json has what that Waymark answered. Never edit either.
SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.adj_sid (
    "position" integer NOT NULL,
    link text NOT NULL,
    label integer NOT NULL,
    ipv6 boolean NOT NULL,
    backup boolean NOT NULL,
    details json
);
CREATE TABLE public.binding (
    "position" integer NOT NULL,
    node text NOT NULL,
    label integer NOT NULL,
    fec cidr NOT NULL,
    metric bigint,
    details json
);
CREATE TABLE public.end_x_sid (
    "position" integer NOT NULL,
    link text NOT NULL,
    sid inet NOT NULL,
    behavior integer NOT NULL,
    algorithm integer NOT NULL,
    backup boolean NOT NULL,
    details json
);
CREATE TABLE public.finding (
    "position" integer NOT NULL,
    code text NOT NULL,
    router text NOT NULL,
    object text NOT NULL,
    problem text NOT NULL,
    action text NOT NULL
);
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.headend_report (
    id uuid NOT NULL,
    headend text NOT NULL,
    name text NOT NULL,
    installed json,
    installed_at timestamp with time zone,
    refusal text,
    refused json
);
CREATE TABLE public.label_range (
    "position" integer NOT NULL,
    node text NOT NULL,
    block text NOT NULL,
    start integer NOT NULL,
    size integer NOT NULL,
    details json,
    CONSTRAINT label_range_block_check CHECK ((block = ANY (ARRAY['SRGB'::text, 'SRLB'::text])))
);
CREATE TABLE public.link (
    "position" integer NOT NULL,
    id text NOT NULL,
    from_node text NOT NULL,
    to_node text NOT NULL,
    local_address inet,
    remote_address inet,
    metric bigint NOT NULL,
    te_metric bigint,
    delay_us bigint,
    bandwidth_mbps double precision,
    admin_groups bigint[] NOT NULL,
    srlgs bigint[] NOT NULL,
    areas text[] NOT NULL,
    details json
);
CREATE TABLE public.locator (
    "position" integer NOT NULL,
    node text NOT NULL,
    prefix cidr NOT NULL,
    algorithm integer NOT NULL,
    end_sid inet,
    details json
);
CREATE TABLE public.mirror (
    "position" integer NOT NULL,
    node text NOT NULL,
    label integer,
    context cidr,
    sid inet,
    protects text,
    details json
);
CREATE TABLE public.node (
    "position" integer NOT NULL,
    name text NOT NULL,
    router_id inet,
    system_id text,
    msd integer,
    srv6_msd integer,
    overload boolean NOT NULL,
    ldp boolean NOT NULL,
    details json
);
CREATE TABLE public.policy (
    name text NOT NULL,
    color bigint NOT NULL,
    request json NOT NULL,
    prefixes text[] NOT NULL,
    service_label integer,
    service_sid text,
    binding_label integer,
    binding_sid text,
    allow_unprotected boolean NOT NULL,
    claimed_at timestamp with time zone NOT NULL,
    CONSTRAINT policy_color_check CHECK (((color >= 1) AND (color <= '4294967295'::bigint)))
);
CREATE TABLE public.prefix (
    "position" integer NOT NULL,
    node text NOT NULL,
    prefix cidr NOT NULL,
    metric bigint NOT NULL,
    type text NOT NULL,
    area text,
    readvertised boolean NOT NULL,
    details json
);
CREATE TABLE public.prefix_sid (
    "position" integer NOT NULL,
    node text NOT NULL,
    prefix cidr NOT NULL,
    index bigint,
    label integer,
    algorithm integer NOT NULL,
    no_php boolean NOT NULL,
    explicit_null boolean NOT NULL,
    readvertised boolean NOT NULL,
    area text,
    details json,
    CONSTRAINT prefix_sid_check CHECK (((index IS NULL) <> (label IS NULL)))
);
CREATE TABLE public.protection_group (
    name text NOT NULL,
    egress text NOT NULL,
    protector text NOT NULL,
    dataplane text NOT NULL,
    services json,
    context_label integer,
    mirror_sid text,
    end_sids text,
    claimed_at timestamp with time zone NOT NULL,
    CONSTRAINT protection_group_dataplane_check CHECK ((dataplane = ANY (ARRAY['MPLS'::text, 'SRV6'::text])))
);
CREATE TABLE public.topology (
    id integer NOT NULL,
    version bigint NOT NULL,
    imported_at timestamp with time zone NOT NULL,
    CONSTRAINT topology_id_check CHECK ((id = 1))
);
INSERT INTO public.adj_sid ("position", link, label, ipv6, backup, details) VALUES
	(0, 'microwave-east', 15001, false, false, NULL),
	(1, 'microwave-west', 15001, false, false, NULL),
	(2, 'z', 15001, true, true, '{"group":true,"persistent":true,"weight":2}');
INSERT INTO public.binding ("position", node, label, fec, metric, details) VALUES
	(0, 'r2', 2099, '198.18.0.16/32', 0, '{"ero":[{"address":"198.18.0.1","interfaceId":0}],"backupEro":[{"address":"198.18.0.16","loose":true}],"weight":3}');
INSERT INTO public.end_x_sid ("position", link, sid, behavior, algorithm, backup, details) VALUES
	(0, 'microwave-east', '2001:db8:2::e:1', 0, 0, false, NULL),
	(1, 'microwave-west', '2001:db8:13::e:1', 0, 0, false, NULL),
	(2, 'z', '2001:db8:82::e', 5, 128, true, '{"group":true,"persistent":true,"weight":2}');
INSERT INTO public.finding ("position", code, router, object, problem, action) VALUES
	(0, 'IGNORED_ADVERTISEMENT', 'o''r\\1', '192.0.2.77/32', 'explicitNull means nothing without noPhp', 'the label is popped at the last hop');
INSERT INTO public.flyway_schema_history (installed_rank, version, description, type, script, checksum, installed_by, installed_on, execution_time, success) VALUES
	(1, '1', 'graph and policies', 'SQL', 'V1__graph_and_policies.sql', -864460928, 'waymark', '2026-12-20 07:09:27.487585', 204, true);
INSERT INTO public.headend_report (id, headend, name, installed, installed_at, refusal, refused) VALUES
	('cbc8575e-a100-3d5c-b03c-1af5feff9ee3', 'pe1', 'context:west', '{"name":"context:west","contextTable":{"egress":"pe2","contextLabel":15999,"services":[{"egressLabel":700,"protectorLabel":800}]}}', '2026-12-20 07:09:50.814+00', NULL, NULL),
	('b67a7433-dfa0-3b5f-9ebc-f628c7a652d1', 'pe1', 'video', '{"name":"video","policy":{"color":2,"endpoint":"192.0.2.23","dataplane":"SRV6","segments":[{"type":"NODE","node":"pe3","sid":"2001:db8:23::1"}],"nextHops":[{"node":"agg1","link":"pe1:agg1","sids":["2001:db8:23::1"]}],"serviceSid":"2001:db8:23::d4","bindingSid":"2001:db8:21::b1","source":"2001:db8:21::"}}', '2026-12-20 07:09:50.911+00', NULL, NULL),
	('5d93983b-5c83-32ff-af87-da1fdb32754c', 'pe1', 'voice', '{"name":"voice","policy":{"color":4294967295,"endpoint":"192.0.2.23","segments":[{"type":"NODE","node":"pe3","label":16023}],"nextHops":[{"node":"agg1","link":"pe1:agg1","labels":[16023]}],"prefixes":["203.0.113.0/25","2001:db8:ff::/48"],"serviceLabel":701,"bindingLabel":15200}}', '2026-12-20 07:09:50.891+00', NULL, NULL),
	('7343bbd3-de47-3965-bc2a-d219c38f4754', 'pe1', 'context:west6', '{"name":"context:west6","contextTable":{"dataplane":"SRV6","egress":"pe2","mirrorSid":"2001:db8:21:ffff::","endSids":["2001:db8:22::1"]}}', '2026-12-20 07:09:50.873+00', NULL, NULL),
	('2a75faaa-b48f-3912-ae4e-a0bbefa34415', 'pe1', 'deep', NULL, NULL, 'the list is 3 deep, and the MSD is 2', '{"name":"deep","policy":{"color":3,"endpoint":"192.0.2.23","segments":[{"type":"NODE","node":"core2","label":16002},{"type":"ADJACENCY","link":"microwave-east","label":15001},{"type":"NODE","node":"pe3","label":16023}],"nextHops":[{"node":"agg2","link":"pe1:agg2","labels":[16002,15001,16023]}]}}');
INSERT INTO public.label_range ("position", node, block, start, size, details) VALUES
	(0, 'core1', 'SRGB', 16000, 8000, NULL),
	(1, 'core1', 'SRLB', 15000, 1000, NULL),
	(2, 'core2', 'SRGB', 16000, 8000, NULL),
	(3, 'core2', 'SRLB', 15000, 1000, NULL),
	(4, 'agg1', 'SRGB', 16000, 8000, NULL),
	(5, 'agg1', 'SRLB', 15000, 1000, NULL),
	(6, 'agg2', 'SRGB', 16000, 8000, NULL),
	(7, 'agg2', 'SRLB', 15000, 1000, NULL),
	(8, 'agg3', 'SRGB', 16000, 8000, NULL),
	(9, 'agg3', 'SRLB', 15000, 1000, NULL),
	(10, 'pe1', 'SRGB', 16000, 8000, NULL),
	(11, 'pe1', 'SRLB', 15000, 1000, NULL),
	(12, 'pe2', 'SRGB', 16000, 8000, NULL),
	(13, 'pe2', 'SRLB', 15000, 1000, NULL),
	(14, 'pe3', 'SRGB', 16000, 8000, NULL),
	(15, 'pe3', 'SRLB', 15000, 1000, NULL),
	(16, 'r2', 'SRGB', 17000, 10, NULL),
	(17, 'r2', 'SRGB', 16000, 500, NULL),
	(18, 'r2', 'SRLB', 15000, 1000, NULL),
	(19, 'o''r\\1', 'SRGB', 16000, 100, NULL);
INSERT INTO public.link ("position", id, from_node, to_node, local_address, remote_address, metric, te_metric, delay_us, bandwidth_mbps, admin_groups, srlgs, areas, details) VALUES
	(0, 'pe1:agg1', 'pe1', 'agg1', NULL, NULL, 10, NULL, 200, NULL, '{}', '{}', '{}', NULL),
	(1, 'agg1:pe1', 'agg1', 'pe1', NULL, NULL, 10, NULL, 200, NULL, '{}', '{}', '{}', NULL),
	(2, 'pe1:agg2', 'pe1', 'agg2', NULL, NULL, 10, NULL, 350, NULL, '{}', '{}', '{}', NULL),
	(3, 'agg2:pe1', 'agg2', 'pe1', NULL, NULL, 10, NULL, 350, NULL, '{}', '{}', '{}', NULL),
	(4, 'pe2:agg1', 'pe2', 'agg1', NULL, NULL, 10, NULL, 300, NULL, '{}', '{}', '{}', NULL),
	(5, 'agg1:pe2', 'agg1', 'pe2', NULL, NULL, 10, NULL, 300, NULL, '{}', '{}', '{}', NULL),
	(6, 'pe2:agg2', 'pe2', 'agg2', NULL, NULL, 10, NULL, 150, NULL, '{}', '{}', '{}', NULL),
	(7, 'agg2:pe2', 'agg2', 'pe2', NULL, NULL, 10, NULL, 150, NULL, '{}', '{}', '{}', NULL),
	(8, 'pe3:agg3', 'pe3', 'agg3', NULL, NULL, 10, NULL, 100, NULL, '{}', '{}', '{}', NULL),
	(9, 'agg3:pe3', 'agg3', 'pe3', NULL, NULL, 10, NULL, 100, NULL, '{}', '{}', '{}', NULL),
	(10, 'agg1:agg2', 'agg1', 'agg2', NULL, NULL, 10, NULL, 250, NULL, '{}', '{}', '{}', NULL),
	(11, 'agg2:agg1', 'agg2', 'agg1', NULL, NULL, 10, NULL, 250, NULL, '{}', '{}', '{}', NULL),
	(12, 'agg1:core1', 'agg1', 'core1', NULL, NULL, 10, NULL, 900, NULL, '{}', '{101}', '{}', NULL),
	(13, 'core1:agg1', 'core1', 'agg1', NULL, NULL, 10, NULL, 900, NULL, '{}', '{101}', '{}', NULL),
	(14, 'core1:core2', 'core1', 'core2', NULL, NULL, 10, NULL, 400, NULL, '{}', '{101}', '{}', NULL),
	(15, 'core2:core1', 'core2', 'core1', NULL, NULL, 10, NULL, 400, NULL, '{}', '{101}', '{}', NULL),
	(16, 'agg2:core2', 'agg2', 'core2', NULL, NULL, 10, NULL, 600, NULL, '{}', '{}', '{}', NULL),
	(17, 'core2:agg2', 'core2', 'agg2', NULL, NULL, 10, NULL, 600, NULL, '{}', '{}', '{}', NULL),
	(18, 'core1:agg3', 'core1', 'agg3', NULL, NULL, 10, NULL, 2500, NULL, '{}', '{}', '{}', NULL),
	(19, 'agg3:core1', 'agg3', 'core1', NULL, NULL, 10, NULL, 2500, NULL, '{}', '{}', '{}', NULL),
	(20, 'microwave-east', 'core2', 'agg3', NULL, NULL, 50, NULL, 700, NULL, '{3}', '{}', '{}', NULL),
	(21, 'microwave-west', 'agg3', 'core2', NULL, NULL, 50, NULL, 700, NULL, '{3}', '{}', '{}', NULL),
	(22, 'z', 'r2', 'r1', '198.51.100.2', '198.51.100.1', 4294967295, 0, 250, 2488.32, '{0,40}', '{101,4294967295}', '{isis:l1,isis:l2:mt2}', '{"minDelayUs":200,"reservableBandwidthMbps":0.0,"areaMetrics":{"isis:l2:mt2":20},"localId":5,"remoteId":6,"lan":true,"flexAlgo":{"teMetric":3,"minDelayUs":4,"adminGroups":[2],"srlgs":[7]}}'),
	(23, 'a', 'r1', 'r2', NULL, NULL, 1, NULL, NULL, NULL, '{}', '{}', '{isis:l1}', '{"flexAlgo":{}}');
INSERT INTO public.locator ("position", node, prefix, algorithm, end_sid, details) VALUES
	(0, 'core1', '2001:db8:1::/48', 0, '2001:db8:1::1', NULL),
	(1, 'core2', '2001:db8:2::/48', 0, '2001:db8:2::1', NULL),
	(2, 'agg1', '2001:db8:11::/48', 0, '2001:db8:11::1', NULL),
	(3, 'agg2', '2001:db8:12::/48', 0, '2001:db8:12::1', NULL),
	(4, 'agg3', '2001:db8:13::/48', 0, '2001:db8:13::1', NULL),
	(5, 'pe1', '2001:db8:21::/48', 0, '2001:db8:21::1', NULL),
	(6, 'pe2', '2001:db8:22::/48', 0, '2001:db8:22::1', NULL),
	(7, 'pe3', '2001:db8:23::/48', 0, '2001:db8:23::1', NULL),
	(8, 'r2', '2001:db8:f2::/48', 0, '2001:db8:f2::1', NULL),
	(9, 'r2', '2001:db8:f3::/48', 0, NULL, NULL),
	(10, 'r2', '2001:db8:82::/48', 128, '2001:db8:82::1', '{"endSids":[{"sid":"2001:db8:82::1","behavior":2,"structure":{"block":32,"node":16,"function":8,"argument":4}},{"sid":"2001:db8:82::2"}]}');
INSERT INTO public.mirror ("position", node, label, context, sid, protects, details) VALUES
	(0, 'r2', 2066, '198.18.0.1/32', NULL, NULL, NULL),
	(1, 'r2', NULL, NULL, '2001:db8:f2::f', 'r1', '{"protectedLocators":["2001:db8:f1::/48"],"protectedSids":["2001:db8:f1::d/128"]}');
INSERT INTO public.node ("position", name, router_id, system_id, msd, srv6_msd, overload, ldp, details) VALUES
	(0, 'core1', '192.0.2.1', NULL, 10, 6, false, false, NULL),
	(1, 'core2', '192.0.2.2', NULL, 10, 6, false, false, NULL),
	(2, 'agg1', '192.0.2.11', NULL, 10, 6, false, false, NULL),
	(3, 'agg2', '192.0.2.12', NULL, 10, 6, false, false, NULL),
	(4, 'agg3', '192.0.2.13', NULL, 10, 6, false, false, NULL),
	(5, 'pe1', '192.0.2.21', NULL, 3, 6, false, false, NULL),
	(6, 'pe2', '192.0.2.22', NULL, 3, 6, false, false, NULL),
	(7, 'pe3', '192.0.2.23', NULL, 3, 6, false, false, NULL),
	(8, 'r2', '198.18.0.2', '1920.0000.2002', 0, 4, true, true, '{"overloadAreas":["isis:l1"],"algorithms":[0,128],"flexAlgos":[{"algorithm":128,"priority":9,"metricType":1,"excludeAny":[1],"includeAny":[2],"includeAll":[40],"excludeSrlgs":[4294967295],"prefixMetric":true,"unsupported":"sub-TLV 99","area":"isis:l2"}],"interAsLinks":[{"remoteAs":4200000000,"remoteRouterId":"198.18.0.99","localAddress":"198.51.100.9","remoteAddress":"198.51.100.10","metric":7,"adjSids":[{"label":15009}]}],"mplsFamilies":"IPV4"}'),
	(9, 'r1', NULL, NULL, NULL, NULL, false, false, NULL),
	(10, 'o''r\\1', NULL, NULL, NULL, NULL, false, false, NULL);
INSERT INTO public.policy (name, color, request, prefixes, service_label, service_sid, binding_label, binding_sid, allow_unprotected, claimed_at) VALUES
	('voice', 4294967295, '{"from":"pe1","to":"pe3"}', '{203.0.113.0/25,2001:db8:ff::/48}', 701, NULL, 15200, NULL, false, '2026-12-20 07:09:45.682445+00'),
	('video', 2, '{"from":"pe1","to":"pe3","dataplane":"SRV6","protectEgress":true}', '{}', NULL, '2001:db8:23::d4', NULL, '2001:db8:21::b1', true, '2026-12-20 07:09:45.819485+00'),
	('deep', 3, '{"from":"pe1","to":"pe3","minimize":"DELAY"}', '{}', NULL, NULL, NULL, NULL, false, '2026-12-20 07:09:45.916188+00');
INSERT INTO public.prefix ("position", node, prefix, metric, type, area, readvertised, details) VALUES
	(0, 'r2', '203.0.113.0/24', 5, 'NSSA_2', 'ospf:0.0.0.1', true, '{"externalMetric":20,"forwardingAddress":"198.51.100.9"}'),
	(1, 'r2', '2001:db8:82::/48', 0, 'INTRA_AREA', NULL, false, '{"algorithm":128}');
INSERT INTO public.prefix_sid ("position", node, prefix, index, label, algorithm, no_php, explicit_null, readvertised, area, details) VALUES
	(0, 'core1', '192.0.2.1/32', 1, NULL, 0, false, false, false, NULL, NULL),
	(1, 'core2', '192.0.2.2/32', 2, NULL, 0, false, false, false, NULL, NULL),
	(2, 'agg1', '192.0.2.11/32', 11, NULL, 0, false, false, false, NULL, NULL),
	(3, 'agg2', '192.0.2.12/32', 12, NULL, 0, false, false, false, NULL, NULL),
	(4, 'agg3', '192.0.2.13/32', 13, NULL, 0, false, false, false, NULL, NULL),
	(5, 'pe1', '192.0.2.21/32', 21, NULL, 0, false, false, false, NULL, NULL),
	(6, 'pe2', '192.0.2.22/32', 22, NULL, 0, false, false, false, NULL, NULL),
	(7, 'pe3', '192.0.2.23/32', 23, NULL, 0, false, false, false, NULL, NULL),
	(8, 'r2', '198.18.0.2/32', 2, NULL, 128, true, true, false, NULL, '{"flexAlgoMetric":0}'),
	(9, 'r2', '198.18.0.9/32', 9, NULL, 0, true, false, true, 'isis:l2', '{"mappedBy":"r1"}'),
	(10, 'r2', '198.18.0.8/32', NULL, 15008, 0, false, false, false, NULL, NULL),
	(11, 'o''r\\1', '192.0.2.77/32', 77, NULL, 0, false, false, false, NULL, NULL);
INSERT INTO public.protection_group (name, egress, protector, dataplane, services, context_label, mirror_sid, end_sids, claimed_at) VALUES
	('west', 'pe2', 'pe1', 'MPLS', '{"services":[{"egressLabel":700,"protectorLabel":800}]}', 15999, NULL, NULL, '2026-12-20 07:09:45.011392+00'),
	('west6', 'pe2', 'pe1', 'SRV6', NULL, NULL, '2001:db8:21:ffff::', '2001:db8:22::1', '2026-12-20 07:09:45.541888+00');
INSERT INTO public.topology (id, version, imported_at) VALUES
	(1, 2, '2026-12-20 07:09:44.71631+00');
ALTER TABLE ONLY public.adj_sid
    ADD CONSTRAINT adj_sid_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.binding
    ADD CONSTRAINT binding_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.end_x_sid
    ADD CONSTRAINT end_x_sid_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.finding
    ADD CONSTRAINT finding_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.headend_report
    ADD CONSTRAINT headend_report_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.label_range
    ADD CONSTRAINT label_range_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.link
    ADD CONSTRAINT link_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.locator
    ADD CONSTRAINT locator_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.mirror
    ADD CONSTRAINT mirror_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.node
    ADD CONSTRAINT node_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.policy
    ADD CONSTRAINT policy_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.prefix
    ADD CONSTRAINT prefix_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.prefix_sid
    ADD CONSTRAINT prefix_sid_pkey PRIMARY KEY ("position");
ALTER TABLE ONLY public.protection_group
    ADD CONSTRAINT protection_group_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.topology
    ADD CONSTRAINT topology_pkey PRIMARY KEY (id);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
