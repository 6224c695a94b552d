update epoch set value = 4000000000;
