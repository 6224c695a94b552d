update topology set reserved_version = 10002;
