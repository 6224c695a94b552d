package dev.waymark.db;

import com.zaxxer.hikari.HikariDataSource;
import dev.waymark.db.audit.AuditLog;
import dev.waymark.db.declared.DeclarationStore;
import dev.waymark.db.graph.PastTopologies;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.graph.TopologyUpkeep;
import dev.waymark.db.history.PathChangeStore;
import dev.waymark.db.lease.Lease;
import dev.waymark.db.lease.LeaseSettings;
import dev.waymark.db.lease.Notices;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.sql.Transactions;
import dev.waymark.db.status.NoteStore;
import dev.waymark.db.status.ReportStore;
import dev.waymark.db.token.TokenStore;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.source.ConfigurationProperty;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** The stores, for a context that has a {@link DataDirectory} and {@link LeaseSettings}. They use the embedded server unless {@code spring.datasource.url} is set. */
@Configuration(proxyBeanMethods = false)
@EntityScan
@EnableJpaRepositories
@PropertySource("classpath:/dev/waymark/db/stores.properties")
@Import({
    Transactions.class,
    TopologyStore.class,
    PastTopologies.class,
    TopologyUpkeep.class,
    PathChangeStore.class,
    AuditLog.class,
    PolicyStore.class,
    GroupStore.class,
    DeclarationStore.class,
    ReportStore.class,
    NoteStore.class,
    TokenStore.class
})
public class StoreConfiguration {
    @Bean
    Database database(DataDirectory directory, Environment environment) {
        String url = environment.getProperty("spring.datasource.url", "");
        if (url.isBlank()) {
            return Database.embedded(directory);
        }
        return Database.external(new Login(
                url.strip(), environment.getProperty("spring.datasource.username", ""), password(environment)));
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(Database database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setDataSource(database.source());

        return pool;
    }

    @Bean
    Notices notices(Database database) {
        return new Notices(database);
    }

    @Bean
    @DependsOnDatabaseInitialization
    Lease lease(Database database, LeaseSettings settings, Notices notices) {
        return new Lease(database, settings, notices);
    }

    /** A password from the process's environment is taken as it is: Spring would read {@code ${...}} in it as a reference. */
    private static String password(Environment environment) {
        String key = "spring.datasource.password";
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            ConfigurationProperty found = source.getConfigurationProperty(ConfigurationPropertyName.of(key));
            if (found != null) {
                return source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource
                        ? found.getValue().toString()
                        : environment.getProperty(key, "");
            }
        }
        return "";
    }
}
