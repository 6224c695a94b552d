package dev.waymark.db;

import com.zaxxer.hikari.HikariDataSource;
import dev.waymark.db.epoch.EpochStore;
import dev.waymark.db.graph.TopologyStore;
import dev.waymark.db.policy.PolicyStore;
import dev.waymark.db.postgres.DataDirectory;
import dev.waymark.db.postgres.Database;
import dev.waymark.db.postgres.Login;
import dev.waymark.db.protection.GroupStore;
import dev.waymark.db.sql.Transactions;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.persistence.autoconfigure.EntityScan;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.PropertySource;
import org.springframework.core.env.Environment;
import org.springframework.data.jpa.repository.config.EnableJpaRepositories;

/** The stores, for a context that has a {@link DataDirectory}. They use the embedded server unless {@code spring.datasource.url} is set. */
@Configuration(proxyBeanMethods = false)
@EntityScan
@EnableJpaRepositories
@PropertySource("classpath:/dev/waymark/db/stores.properties")
@Import({Transactions.class, TopologyStore.class, PolicyStore.class, GroupStore.class, EpochStore.class})
public class StoreConfiguration {
    @Bean
    Database database(DataDirectory directory, Environment environment) {
        String url = environment.getProperty("spring.datasource.url", "");
        if (url.isBlank()) {
            return Database.embedded(directory);
        }
        return Database.external(new Login(
                url.strip(),
                environment.getProperty("spring.datasource.username", ""),
                environment.getProperty("spring.datasource.password", "")));
    }

    @Bean
    @ConfigurationProperties("spring.datasource.hikari")
    HikariDataSource dataSource(Database database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.login().url());
        pool.setDataSourceProperties(database.login().driverProperties());
        return pool;
    }
}
