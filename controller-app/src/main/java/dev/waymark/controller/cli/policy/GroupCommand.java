package dev.waymark.controller.cli.policy;

import dev.waymark.api.v1.Dataplane;
import dev.waymark.api.v1.DeleteProtectionGroupResponse;
import dev.waymark.api.v1.ProtectionGroup;
import dev.waymark.api.v1.ServiceMapping;
import dev.waymark.controller.cli.command.ControllerCommand;
import dev.waymark.controller.cli.command.Numbers;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
        name = "group",
        description = "Manage protection groups, which declare that one router stands in for another.",
        footer = {"waymark group put east r8 r7", "waymark group list"},
        subcommands = {
            GroupCommand.Put.class,
            GroupCommand.Get.class,
            GroupCommand.ListAll.class,
            GroupCommand.Delete.class
        })
public final class GroupCommand {
    abstract static class Named extends ControllerCommand {
        @Parameters(index = "0", paramLabel = "NAME", description = "The group's name.")
        String name = "";
    }

    static final class Mapping implements ITypeConverter<ServiceMapping> {
        @Override
        public ServiceMapping convert(String text) {
            String[] sides = text.split("=", -1);
            if (sides.length != 2) {
                throw new TypeConversionException("'" + text + "' is not a pair such as 500=600");
            }
            ServiceMapping.Builder mapping = ServiceMapping.newBuilder();
            new Numbers.LabelOrSid().convert(sides[0]).writeTo(mapping::setEgressLabel, mapping::setEgressSid);
            new Numbers.LabelOrSid().convert(sides[1]).writeTo(mapping::setProtectorLabel, mapping::setProtectorSid);
            return mapping.build();
        }
    }

    @Command(
            name = "put",
            description = "Create or replace a group. Its context label or Mirror SID is allocated.",
            footer = "waymark group put east r8 r7 --services 500=600,501=601")
    static final class Put extends Named {
        @Parameters(index = "1", paramLabel = "EGRESS", description = "The router that is protected.")
        private String egress = "";

        @Parameters(index = "2", paramLabel = "PROTECTOR", description = "The router that stands in for it.")
        private String protector = "";

        @Option(names = "--dataplane", paramLabel = "PLANE", description = "mpls (default) or srv6.")
        private Dataplane plane = Dataplane.MPLS;

        @Option(
                names = "--services",
                paramLabel = "A=B",
                split = ",",
                converter = Mapping.class,
                description = "A VPN label or SID of the egress, and the protector's for the same service.")
        private List<ServiceMapping> services = new ArrayList<>();

        @Option(
                names = "--allow-unknown",
                description = "Store it although it protects nothing on the current topology.")
        private boolean allowUnknown;

        @Override
        public Integer call() {
            ProtectionGroup group = ProtectionGroup.newBuilder()
                    .setName(name)
                    .setEgress(egress)
                    .setProtector(protector)
                    .setDataplane(plane)
                    .addAllServices(services)
                    .build();
            return show(controller().putGroup(group, allowUnknown), GroupView::print);
        }
    }

    @Command(
            name = "get",
            aliases = "show",
            description = "Show a group, and what its protector and PLRs confirmed.",
            footer = "waymark group get east")
    static final class Get extends Named {
        @Override
        public Integer call() {
            return show(controller().group(name), GroupView::print);
        }
    }

    @Command(name = "list", description = "Show all groups.", footer = "waymark group list")
    static final class ListAll extends ControllerCommand {
        @Override
        public Integer call() {
            return show(
                    controller().groups(),
                    (all, terminal) -> GroupView.table(all.getGroupsList()).print(terminal));
        }
    }

    @Command(
            name = "delete",
            description = "Delete a group, and withdraw its context table and backups.",
            footer = "waymark group delete east")
    static final class Delete extends Named {
        @Override
        public Integer call() {
            controller().deleteGroup(name);
            return show(
                    DeleteProtectionGroupResponse.getDefaultInstance(),
                    (none, terminal) -> terminal.line("Deleted " + name + "."));
        }
    }
}
