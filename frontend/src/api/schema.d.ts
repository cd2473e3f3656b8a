// Made by `npm run types`. Do not edit.
export interface paths {
    "/api/v1/studies": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Studies
         * @description The newest version of each study, the youngest study first.
         */
        get: operations["list_studies"];
        put?: never;
        /**
         * Import Study
         * @description Add a study from a zip of its folder.
         */
        post: operations["import_study"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Study
         * @description A study with its settings, rules and sources. To edit it, send its `ETag` back as `If-Match`.
         */
        get: operations["read_study"];
        put?: never;
        post?: never;
        /**
         * Delete Study
         * @description Delete a study for good, with all its versions, runs and schemes.
         */
        delete: operations["delete_study"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/versions": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Versions
         * @description Who changed the study and when, newest first.
         */
        get: operations["list_versions"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/archive": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export Study
         * @description The study as a zip of its folder, which the command line and any other Windfirm can read.
         */
        get: operations["export_study"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/imports/preview": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Preview Import
         * @description What study the files would give, or what stands in the way. Nothing is stored.
         */
        post: operations["preview_import"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/imports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Import Files
         * @description Add a study made from a road file, as `windfirm new` does. Its `sources` list what was assumed.
         */
        post: operations["import_files"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/wind": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Wind At Sites
         * @description The peak mean wind and gust at each site, with scores where the table has observations.
         *
         *     Nothing is stored.
         */
        post: operations["wind_at_sites"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/base-map": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Base Map
         * @description The outline of the land and the names of towns around a study.
         */
        get: operations["read_base_map"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/wind/scores": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Station Scores
         * @description How the wind did against anemometers, beside the paper's wind. It is the same for every study.
         */
        get: operations["read_station_scores"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/relief": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Relief
         * @description Shaded relief to draw under the roads.
         */
        get: operations["read_relief"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/shelter": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Shelter
         * @description How exposed or sheltered each road is, by the roughness and relief around it.
         */
        get: operations["read_shelter"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/segments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Segments
         * @description The roads, in the study's own order.
         */
        get: operations["list_segments"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Edit Segments
         * @description Change segments' trees, traffic figures and rules: all of them, or none if one is at fault.
         */
        patch: operations["edit_segments"];
        trace?: never;
    };
    "/api/v1/studies/{study_id}/segments/{segment_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Segment
         * @description One road, as a GeoJSON feature.
         */
        get: operations["read_segment"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/zones": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Zones
         * @description The towns or districts between which trips are made.
         */
        get: operations["list_zones"];
        /**
         * Put Zones
         * @description Replace the zones. Modelled trips are modelled afresh; given trips move with their zone.
         */
        put: operations["put_zones"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/facilities": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Facilities
         * @description The hospitals, and any other places that people must be able to reach.
         */
        get: operations["list_facilities"];
        /**
         * Put Facilities
         * @description Replace the hospitals and other facilities: those left out are removed.
         */
        put: operations["put_facilities"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/depots": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Depots
         * @description Where the clearing crews start.
         */
        get: operations["list_depots"];
        /**
         * Put Depots
         * @description Replace the depots: those left out are removed.
         */
        put: operations["put_depots"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/tracks": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Tracks
         * @description The recorded storms to which the catalogue is fitted.
         */
        get: operations["list_tracks"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/species": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Species
         * @description Prices, fragility curves and ranks, in the study's own order.
         */
        get: operations["list_species"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/species/{species_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Species
         * @description One species, with its price and fragility curve.
         */
        get: operations["read_species"];
        /**
         * Put Species
         * @description Replace a species, or add it.
         */
        put: operations["put_species"];
        post?: never;
        /**
         * Remove Species
         * @description Remove a species that stands on no segment, and that no rule names.
         */
        delete: operations["remove_species"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/measures": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Measures
         * @description The measures, and every work that a plan or a rule may name.
         */
        get: operations["list_measures"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/settings": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Edit Settings
         * @description Change `settings` by a JSON merge patch (RFC 7396): null restores a default, or removes an entry.
         */
        patch: operations["edit_settings"];
        trace?: never;
    };
    "/api/v1/studies/{study_id}/measures/{measure_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Put Measure
         * @description Replace a measure, or add it.
         */
        put: operations["put_measure"];
        post?: never;
        /**
         * Remove Measure
         * @description Remove a measure that no rule names.
         */
        delete: operations["remove_measure"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/upgrade": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Preview Upgrade
         * @description What upgrading a version in format 1 changes, and what it keeps. Nothing is stored.
         */
        get: operations["preview_upgrade"];
        put?: never;
        /**
         * Upgrade Study
         * @description Make the next version one in format 2. To compare, run `evaluate` on it and on the version before.
         */
        post: operations["upgrade_study"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/surveys": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Read Survey Table
         * @description Read a survey table against the study. Nothing is stored: give its rows to a `calibrate` run.
         */
        post: operations["read_survey_table"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/curves": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        /**
         * Adopt Curves
         * @description Put a run's refitted curves in place of the study's, and name the survey among its sources.
         */
        patch: operations["adopt_curves"];
        trace?: never;
    };
    "/api/v1/studies/{study_id}/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Runs
         * @description The runs on every version of a study, newest first.
         */
        get: operations["list_runs"];
        put?: never;
        /**
         * Create Run
         * @description Start any kind of computing. Follow it at `Location`, or at that address plus `/events`.
         *
         *     This needs the planner role, with one exception. With `reuse`, a viewer is given any run that exists, and
         *     may start the kinds that only show a study: appraise, budget-curve, evaluate, explain, respond and
         *     validate.
         */
        post: operations["create_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Runs Of All Studies
         * @description Your own runs, newest first. An administrator is given everyone's.
         */
        get: operations["list_runs_of_all_studies"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Run
         * @description A run's state, stages, progress and time left.
         */
        get: operations["read_run"];
        put?: never;
        post?: never;
        /**
         * Delete Run
         * @description Delete a run that has ended, with its result and the schemes that it found. Saved schemes stay.
         */
        delete: operations["delete_run"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/cancel": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Cancel Run
         * @description Stop a run. What it has published stays. A run that has ended is left as it is.
         *
         *     Anyone may cancel their own run. Another's needs the planner role.
         */
        post: operations["cancel_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/retry": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Retry Run
         * @description Take up a failed or cancelled run again, on the same version. Finished steps are not repeated.
         */
        post: operations["retry_run"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/result": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Result
         * @description The result of a run that has succeeded: the document that the command line prints with `--json`.
         */
        get: operations["read_result"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/parts/{name}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Part
         * @description The latest revision of a part that the run lists in `parts`.
         */
        get: operations["read_part"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Follow Run
         * @description Each event's data is the whole run, so reconnecting misses nothing. The stream ends with the run.
         */
        get: operations["follow_run"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/timetable": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Download Timetable
         * @description Each crew's repairs, from a `respond` run that has succeeded.
         */
        get: operations["download_timetable"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/appraisal.xlsx": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export Appraisal
         * @description Every table of a run of the kind `appraise`, its work programmes first.
         */
        get: operations["export_appraisal"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/report": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Report
         * @description One self-contained HTML file, from an `appraise` or a `respond` run that has succeeded.
         *
         *     It holds every part that the appraisal was asked for. Other runs must be of the same version of the study.
         */
        get: operations["read_report"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/storms": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Storms
         * @description The run's storms, once it has drawn them. An `evaluate` result has the figures of each.
         */
        get: operations["list_storms"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/storms/{storm_id}/damage": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Damage
         * @description Fallen trees and closures: under a stored scheme, or else under the run's own plan, if any.
         */
        get: operations["read_damage"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/runs/{run_id}/storms/{storm_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Storm
         * @description The storm's track. A storm from an exposure table has no geometry.
         */
        get: operations["read_storm"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/field-events": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Field Events
         * @description The storms that have reports, the one with the latest first.
         */
        get: operations["list_field_events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/field-reports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Field Reports
         * @description The oldest first. Without `event`, those of all storms.
         */
        get: operations["list_field_reports"];
        put?: never;
        /**
         * Add Field Report
         * @description Say that a road is blocked, cleared or open. A later report on the segment overrides this one.
         */
        post: operations["add_field_report"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/field-reports.csv": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Export Field Reports
         * @description The same as a table, which `windfirm respond --reports` takes.
         */
        get: operations["export_field_reports"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/field-reports/{report_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Withdraw Field Report
         * @description Take back a report that was a mistake. The audit trail keeps what it said.
         */
        delete: operations["withdraw_field_report"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/schemes": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Schemes
         * @description The schemes of every version of a study: the newest run's first, each run's in its own order.
         */
        get: operations["list_schemes"];
        put?: never;
        /**
         * Save Scheme
         * @description Save your own scheme, and start the run that evaluates it. Saving the very same again does no harm.
         */
        post: operations["save_scheme"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/schemes/{scheme_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Scheme
         * @description A scheme's plan and figures.
         */
        get: operations["read_scheme"];
        put?: never;
        post?: never;
        /**
         * Delete Scheme
         * @description Delete a saved scheme.
         */
        delete: operations["delete_scheme"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/schemes/{scheme_id}/segments": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Replanted Segments
         * @description The segments that a scheme works on, as they were in its version of the study.
         */
        get: operations["list_replanted_segments"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/studies/{study_id}/exports": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Export Plan
         * @description One row or feature for each work, with its trees and cost. Nothing is stored.
         */
        post: operations["export_plan"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/session": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Session
         * @description Whether a login is needed, and who the caller is.
         */
        get: operations["read_session"];
        put?: never;
        /**
         * Log In
         * @description Log a browser in, by a cookie. Programs send a token instead.
         */
        post: operations["log_in"];
        /**
         * Log Out
         * @description End the browser's login.
         */
        delete: operations["log_out"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/session/password": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        /**
         * Change Password
         * @description Change the caller's own password. Their other logins end.
         */
        put: operations["change_password"];
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Users
         * @description Every user, by name.
         */
        get: operations["list_users"];
        put?: never;
        /**
         * Add User
         * @description Add a user. A name is the same in any case.
         */
        post: operations["add_user"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/users/{user_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Remove User
         * @description Remove a user with their logins and tokens. Their studies and runs stay.
         */
        delete: operations["remove_user"];
        options?: never;
        head?: never;
        /**
         * Change User
         * @description A new role holds at once, for tokens too. A new password ends the user's logins and lock-outs.
         */
        patch: operations["change_user"];
        trace?: never;
    };
    "/api/v1/users/{user_id}/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke Users Tokens
         * @description Revoke all of a user's tokens, and those that they made.
         */
        delete: operations["revoke_users_tokens"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/lockouts": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Lockouts
         * @description The users and addresses whose logins are refused, after too many failures.
         */
        get: operations["list_lockouts"];
        put?: never;
        post?: never;
        /**
         * Lift Lockouts
         * @description Forget the failed logins of a name, of an address, or of the one at the other. With neither, all.
         */
        delete: operations["lift_lockouts"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tokens": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Tokens
         * @description The caller's tokens or, for an admin, everyone's. Their secrets are not kept.
         */
        get: operations["list_tokens"];
        put?: never;
        /**
         * Issue Token
         * @description Make a token. This answer is the only one to hold its secret.
         *
         *     One that is made with a token expires no later than that token, and is revoked with it.
         */
        post: operations["issue_token"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/tokens/{token_id}": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        post?: never;
        /**
         * Revoke Token
         * @description Revoke a token at once, and those that it made.
         */
        delete: operations["revoke_token"];
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/audit": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * List Audit Events
         * @description Who logged in, and who changed accounts, studies and saved schemes. Newest first.
         */
        get: operations["list_audit_events"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/clean-up": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        get?: never;
        put?: never;
        /**
         * Clean Database
         * @description Delete old runs and cached steps, and give their space back. What a saved scheme rests on stays.
         */
        post: operations["clean_database"];
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/health": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Health
         * @description Answers whenever the process is up.
         */
        get: operations["read_health"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/ready": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Readiness
         * @description Answers 503 with the cause unless the database is reachable, migrated and has room, and runs go on.
         */
        get: operations["read_readiness"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/service/condition": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Condition
         * @description Whether runs are held up by a full disk or by stalled workers.
         */
        get: operations["read_condition"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/service": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Service
         * @description The release, the mode and the limits.
         */
        get: operations["read_service"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
    "/api/v1/metrics": {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        /**
         * Read Metrics
         * @description The queue, the workers, the runs and the storage, in Prometheus's text format.
         */
        get: operations["read_metrics"];
        put?: never;
        post?: never;
        delete?: never;
        options?: never;
        head?: never;
        patch?: never;
        trace?: never;
    };
}
export type webhooks = Record<string, never>;
export interface components {
    schemas: {
        /** Adoption */
        Adoption: {
            /**
             * Run Id
             * @description A `calibrate` run of this study.
             * @example 1
             */
            run_id: number;
            /**
             * Species
             * @description Empty: every species that the run refitted.
             * @default []
             */
            species?: string[];
        };
        /** Appraisal */
        Appraisal: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "appraise";
            /** Currency */
            currency: string;
            /**
             * Warming C
             * @description The degrees of warming that the storms are scaled for.
             */
            warming_c: number;
            economics: components["schemas"]["EconomicsSettings-Output"];
            /**
             * Assumed
             * @description The keys of `economics` that are still at their defaults.
             */
            assumed: string[];
            /**
             * Plans
             * @description Every list of schemes in this document is in this order.
             */
            plans: {
                [key: string]: string;
            }[];
            /**
             * Uncharged Removal
             * @description What removing each scheme's standing trees would add. 0 with `charge_removal`.
             * @default []
             */
            uncharged_removal: number[];
            /** @description On the storms that the search uses. */
            catalogue: components["schemas"]["Assessment"];
            /** @description Null too where the storms are not drawn. */
            fresh: components["schemas"]["Assessment"] | null;
            sensitivity: components["schemas"]["Sensitivity"] | null;
            /** Programmes */
            programmes: components["schemas"]["Programme"][] | null;
            payoff: components["schemas"]["Payoff"] | null;
            /**
             * Recommend
             * @default balance
             * @enum {string}
             */
            recommend: "balance" | "value";
            /** @description None where closure is not by chance. */
            draws: components["schemas"]["DrawCounts"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** AppraiseRequest */
        "AppraiseRequest-Input": {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "appraise";
            /**
             * Schemes
             * @default []
             */
            schemes?: components["schemas"]["NamedPlan"][];
            /** @description Replaces the study's table. */
            economics?: components["schemas"]["EconomicsSettings-Input"] | null;
            /**
             * Annual Budget
             * @description Split each scheme into yearly work programmes.
             */
            annual_budget?: number | null;
            /**
             * Fresh
             * @description Evaluate again on storms that the search never saw.
             * @default false
             */
            fresh?: boolean;
            /**
             * Sensitivity
             * @description Vary the assumptions, one at a time.
             * @default false
             */
            sensitivity?: boolean;
            /**
             * Payoff
             * @description Find the budget beyond which more money no longer pays.
             * @default false
             */
            payoff?: boolean;
        };
        /** AppraiseRequest */
        "AppraiseRequest-Output": {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "appraise";
            /**
             * Schemes
             * @default []
             */
            schemes?: components["schemas"]["NamedPlan"][];
            /** @description Replaces the study's table. */
            economics?: components["schemas"]["EconomicsSettings-Output"] | null;
            /**
             * Annual Budget
             * @description Split each scheme into yearly work programmes.
             */
            annual_budget?: number | null;
            /**
             * Fresh
             * @description Evaluate again on storms that the search never saw.
             * @default false
             */
            fresh?: boolean;
            /**
             * Sensitivity
             * @description Vary the assumptions, one at a time.
             * @default false
             */
            sensitivity?: boolean;
            /**
             * Payoff
             * @description Find the budget beyond which more money no longer pays.
             * @default false
             */
            payoff?: boolean;
        };
        /** AppraisedScheme */
        AppraisedScheme: {
            /** Name */
            name: string;
            /**
             * Cost
             * @description Over the works' whole life, with later payments discounted.
             */
            cost: number;
            figures: components["schemas"]["Estimates"];
            /**
             * Pays
             * @description Whether the interval of the net present value lies above 0, below it, or around it.
             * @enum {string}
             */
            pays: "yes" | "no" | "unclear";
            exceedance: components["schemas"]["Exceedance"];
            /**
             * Pays In Full
             * @description As `pays`, with any `uncharged_removal` counted too. This is the verdict.
             */
            pays_in_full: ("yes" | "no" | "unclear") | null;
            /** Cost At Once */
            cost_at_once: number | null;
            /**
             * Later Costs
             * @description What is due so many years from now, undiscounted.
             * @default {}
             */
            later_costs: {
                [key: string]: number;
            };
            /**
             * Standard Errors
             * @description By figure, the error that is due to the draws of chance.
             * @default {}
             */
            standard_errors: {
                [key: string]: number;
            };
            /**
             * Zones
             * @default []
             */
            zones: components["schemas"]["ZoneAccess"][];
            /**
             * First Works
             * @description The ten of highest rank, as `explain` gives them. Not for fresh storms.
             * @default []
             */
            first_works: components["schemas"]["ExplainedSegment"][];
            storm: components["schemas"]["RememberedStorm"] | null;
        };
        /**
         * Assessment
         * @description The schemes on one catalogue of storms.
         */
        Assessment: {
            /** Years */
            years: number;
            /** Storms */
            storms: number;
            /**
             * By Year
             * @description False where storms have no years: single storms are then resampled and ranked.
             */
            by_year: boolean;
            /**
             * Few Storms
             * @description So few years or storms do damage that intervals are too narrow.
             */
            few_storms: boolean;
            baseline: components["schemas"]["AppraisedScheme"];
            /** Schemes */
            schemes: components["schemas"]["AppraisedScheme"][];
            /** Comparisons */
            comparisons: components["schemas"]["Comparison"][];
        };
        /** AuditEvent */
        AuditEvent: {
            /** Id */
            id: number;
            /**
             * At
             * Format: date-time
             */
            at: string;
            /**
             * User
             * @description Who did it. Null for a failed login under a name that no user has.
             * @example planner
             */
            user: string | null;
            /**
             * Action
             * @enum {string}
             */
            action: "login" | "login_failed" | "lockout_lifted" | "user_added" | "user_removed" | "role_changed" | "password_changed" | "token_issued" | "token_revoked" | "study_added" | "study_changed" | "study_deleted" | "scheme_saved" | "scheme_deleted" | "run_deleted" | "report_withdrawn" | "cleaned_up";
            /**
             * Subject
             * @description The name of the user, token, study or scheme. For a login, the address it came from.
             * @example Hainan highways
             */
            subject: string;
            /** Study Id */
            study_id: string | null;
            /**
             * Details
             * @example {
             *       "change": "settings",
             *       "settings": [
             *         "name"
             *       ],
             *       "version": 2
             *     }
             */
            details: {
                [key: string]: unknown;
            };
        };
        /**
         * BaseMap
         * @description For drawing. Like the study's `bounds`, longitudes run on past ±180 rather than jump.
         */
        BaseMap: {
            bounds: number[];
            land: components["schemas"]["MultiPolygon"];
            /**
             * Towns
             * @description The largest first.
             */
            towns: components["schemas"]["TownLabel"][];
            /** Credits */
            credits: string[];
        };
        /**
         * Blockage
         * @description A segment reported blocked. Without trees or hours, the damage of Beaufort 12 is assumed.
         */
        Blockage: {
            /** Segment */
            segment: string;
            /**
             * Trees
             * @description Trees that lie across the road.
             */
            trees?: number | null;
            /**
             * Hours
             * @description Hours for one crew to clear it.
             */
            hours?: number | null;
        };
        /** Body_import_files */
        Body_import_files: {
            /**
             * Files
             * @description A road file, with any tracks, species, zones, demand, trees, exposure, facilities, depots or measures; or a whole study. Loose or zipped.
             */
            files: string[];
            /**
             * Options
             * @description The choices, as JSON text.
             */
            options?: string | null;
        };
        /** Body_import_study */
        Body_import_study: {
            /**
             * File
             * Format: binary
             * @description A zip of a study folder.
             */
            file: string;
        };
        /** Body_preview_import */
        Body_preview_import: {
            /**
             * Files
             * @description A road file, with any tracks, species, zones, demand, trees, exposure, facilities, depots or measures; or a whole study. Loose or zipped.
             */
            files: string[];
            /**
             * Options
             * @description The choices, as JSON text.
             */
            options?: string | null;
        };
        /** Body_read_survey_table */
        Body_read_survey_table: {
            /**
             * File
             * Format: binary
             * @description CSV or Excel: storm, segment, standing, fallen.
             */
            file: string;
        };
        /** Body_wind_at_sites */
        Body_wind_at_sites: {
            /**
             * Sites
             * Format: binary
             * @description A table of storm, lon and lat, as `windfirm wind` takes.
             */
            sites: string;
            /**
             * Tracks
             * @description Best tracks, in place of the bundled ones.
             * @default []
             */
            tracks?: string[];
            /**
             * Elevation
             * @description A GeoTIFF of heights in metres.
             */
            elevation?: string | null;
            /**
             * Land Cover
             * @description A GeoTIFF of land cover codes.
             */
            land_cover?: string | null;
        };
        /** BudgetCurve */
        BudgetCurve: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "budget-curve";
            /**
             * Points
             * @description From nothing to replanting everything.
             */
            points: components["schemas"]["BudgetPoint"][];
            /**
             * Diminishing From
             * @description The budget beyond which a unit of money avoids less loss than the curve's average.
             */
            diminishing_from: number | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** BudgetCurveRequest */
        BudgetCurveRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "budget-curve";
            /**
             * Points
             * @default 12
             */
            points?: number;
        };
        /** BudgetOutcome */
        BudgetOutcome: {
            /** Budget */
            budget: number;
            /**
             * Schemes
             * @description By rising expected loss.
             */
            schemes: components["schemas"]["Figures"][];
            /** Pareto Size */
            pareto_size: number;
            /**
             * Recommended
             * @description An index into `schemes`.
             */
            recommended: number;
            /** Least Loss Recovers Worst */
            least_loss_recovers_worst: boolean;
        };
        /** BudgetPoint */
        BudgetPoint: {
            /** Budget */
            budget: number;
            /** @description The scheme of least loss within the budget. */
            scheme: components["schemas"]["Scheme"];
            /** @description The scheme of highest value within it, where the study recommends by value. */
            recommended: components["schemas"]["Scheme"] | null;
        };
        /** BudgetResult */
        BudgetResult: {
            /** Budget */
            budget: number;
            /**
             * Schemes
             * @description By rising expected loss. Only one that is recommended for its value may be dominated.
             */
            schemes: components["schemas"]["Scheme"][];
            least_loss: components["schemas"]["LeastLossProof"] | null;
            /**
             * Complete
             * @description False while the search for this budget goes on.
             * @default true
             */
            complete: boolean;
            /**
             * Exhaustive
             * @description Every scheme within the budget was evaluated.
             * @default false
             */
            exhaustive: boolean;
            /**
             * Pareto Size
             * @description Non-dominated schemes found, before `max_schemes`.
             * @default 0
             */
            pareto_size: number;
            /**
             * Flat Objectives
             * @description Figures that hardly differ among the schemes, and so decide nothing.
             * @default []
             */
            flat_objectives: string[];
            /**
             * Notes
             * @default []
             */
            notes: string[];
            /**
             * Value Upper Bound
             * @description No scheme within the budget has a higher net present value.
             */
            value_upper_bound: number | null;
            /**
             * Robustness Upper Bound
             * @description No scheme within the budget has a higher `cvar_robustness`.
             */
            robustness_upper_bound: number | null;
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** Budgets */
        Budgets: {
            baseline: components["schemas"]["Figures"];
            /** Budgets */
            budgets: components["schemas"]["BudgetOutcome"][];
        };
        /**
         * CalibrateRequest
         * @description A survey is of storms that happened, so `seed` and `warming_c` change nothing.
         */
        CalibrateRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "calibrate";
            /** Survey */
            survey: components["schemas"]["SurveyRow"][];
            /**
             * Prior Weight
             * @description Above 1 trusts the current curves more; below 1, less.
             * @default 1
             */
            prior_weight?: number;
        };
        /** Calibration */
        Calibration: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "calibrate";
            /**
             * Rows
             * @description Those used: the rows that met the study's lowest level or more.
             */
            rows: number;
            /** Standing */
            standing: number;
            /** Fallen */
            fallen: number;
            /** Predicted Fallen */
            predicted_fallen: number;
            /** Prior Weight */
            prior_weight: number;
            /**
             * Correlation
             * @description Between the fates of two trees of one row. 0: independent.
             */
            correlation: number;
            /**
             * Species
             * @description Those in the survey. The others keep their curves.
             */
            species: components["schemas"]["SpeciesFit"][];
            /** Storms */
            storms: components["schemas"]["SurveyTotal"][];
            /** Segments */
            segments: components["schemas"]["SurveyTotal"][];
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * CheckGrid
         * @description Where the catalogue is compared with history.
         */
        CheckGrid: {
            box: number[];
            /**
             * Lons
             * @description Meridians to count on.
             * @default []
             */
            lons: number[];
            /**
             * Lats
             * @description Parallels to count on.
             * @default []
             */
            lats: number[];
        };
        /**
         * CleanUp
         * @description In a dry run, what would be deleted.
         */
        CleanUp: {
            /** Dry Run */
            dry_run: boolean;
            /** Older Than Days */
            older_than_days: number;
            /**
             * Runs
             * @description With their results, and the schemes that they found.
             */
            runs: number;
            /**
             * Runs Kept For Schemes
             * @description As old, but a saved scheme rests on them.
             */
            runs_kept_for_schemes: number;
            /**
             * Storm Sets
             * @description That no remaining run has met.
             */
            storm_sets: number;
            /** Cached Steps */
            cached_steps: number;
            /**
             * Deleted Bytes
             * @description Of the results, storms and steps, without their indexes.
             */
            deleted_bytes: number;
            /** Database Bytes Before */
            database_bytes_before: number;
            /** Database Bytes After */
            database_bytes_after: number;
            /**
             * Not Compacted
             * @description Why the space was not given back to the disk, if so. The database reuses it anyway.
             */
            not_compacted: string | null;
        };
        /** CleanUpRequest */
        CleanUpRequest: {
            /**
             * Older Than Days
             * @default 30
             */
            older_than_days?: number;
            /**
             * Dry Run
             * @description Only say what would be deleted.
             */
            dry_run: boolean;
        };
        /**
         * Comparison
         * @description The second less the first, on the same resampled years.
         */
        Comparison: {
            /**
             * First
             * @description An index into `schemes`; null for the roads as planted.
             */
            first: number | null;
            /** Second */
            second: number;
            /** Differences */
            differences: components["schemas"]["Difference"][];
            /**
             * Told Apart
             * @description They differ in any of these figures but the net present value.
             */
            told_apart: boolean;
        };
        /** Condition */
        Condition: {
            /**
             * Trouble
             * @description What keeps runs from going on, if anything does.
             */
            trouble: ("disk_full" | "stalled") | null;
        };
        /** CrewDepot */
        CrewDepot: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
            /** Node */
            node: string;
            /** Crews */
            crews: number;
        };
        /** CrewStart */
        CrewStart: {
            /** Crew */
            crew: number;
            /** Depot */
            depot: string;
            /**
             * Node
             * @description Its depot's, or where it last reported.
             */
            node: string;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
        };
        /**
         * CurvePoint
         * @description What holds from this hour until the next point.
         */
        CurvePoint: {
            /** Hour */
            hour: number;
            /** Performance */
            performance: number;
            /** Served Share */
            served_share: number;
            /** Towns Cut Off */
            towns_cut_off: number;
            /** People Cut Off */
            people_cut_off: number;
        };
        /**
         * CutOffTown
         * @description A zone with no open route to a hospital or, in a study without any, to and from the main piece.
         */
        CutOffTown: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Local Name */
            local_name: string;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
            /** Population */
            population: number | null;
            /** Rejoined After Hours */
            rejoined_after_hours: number;
            /**
             * Out Of Reach
             * @description No crew can rejoin it, so its hours are a guess.
             * @default false
             */
            out_of_reach: boolean;
        };
        /** DamagePattern */
        DamagePattern: {
            /**
             * Storm Id
             * @example T1
             */
            storm_id: string;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /** Loss */
            loss: number;
            /** Fallen Trees */
            fallen_trees: number;
            /**
             * Segments
             * @description Those that meet a wind that can fell trees, or close.
             */
            segments: components["schemas"]["windfirm__api__routes__storms__SegmentDamage"][];
            /**
             * Draw
             * @description The draw of chance that is shown. Null where nothing is drawn.
             */
            draw: number | null;
        };
        /**
         * DecayLaw
         * @description Each 6-hour move over land as recorded, and as the law has it.
         */
        DecayLaw: {
            /**
             * Quantity
             * @enum {string}
             */
            quantity: "wind_ms" | "deficit_hpa";
            /** Rate Per Hour */
            rate_per_hour: number;
            /**
             * Storms
             * @description Storms that the law was fitted to; 0 where too few left the default.
             */
            storms: number;
            /** Recorded */
            recorded: number[];
            /** Modelled */
            modelled: number[];
        };
        /** DemandSettings */
        DemandSettings: {
            /**
             * Trips
             * @description Trips between zones in all. Unset: from `trips_per_person`.
             */
            trips: number | null;
            /**
             * Trips Per Person
             * @description Trips between zones for each resident.
             * @default 0.015
             */
            trips_per_person: number;
            /**
             * Decay Km
             * @description Each further stretch of this length divides trips by e.
             * @default 50
             */
            decay_km: number;
        };
        /** DependentTown */
        DependentTown: {
            /** Zone */
            zone: string;
            /**
             * Share
             * @description Of the times that the town is cut off today, those in which this segment must be cleared to rejoin it soonest.
             */
            share: number;
        };
        /** Depot */
        Depot: {
            /** Id */
            id: string;
            /**
             * Name
             * @example Haikou yard
             */
            name: string;
            /**
             * Crews
             * @example 2
             */
            crews: number;
            /**
             * Node
             * @description The node at which its crews start.
             */
            node: string;
        };
        /**
         * DepotEdit
         * @description A whole depot.
         */
        DepotEdit: {
            /**
             * Name
             * @default
             * @example Haikou
             */
            name?: string;
            /**
             * Lon
             * @example 110.32
             */
            lon: number;
            /**
             * Lat
             * @example 20.03
             */
            lat: number;
            /**
             * Node
             * @description Where it joins the roads. By default, the nearest.
             */
            node?: string | null;
            /**
             * Crews
             * @default 1
             */
            crews?: number;
        };
        /** DepotEdits */
        DepotEdits: {
            /**
             * Depots
             * @description Every depot, by id.
             * @example {
             *       "D1": {
             *         "crews": 2,
             *         "lat": 20.03,
             *         "lon": 110.32,
             *         "name": "Haikou yard"
             *       }
             *     }
             */
            depots: {
                [key: string]: components["schemas"]["DepotEdit"];
            };
        };
        /** Depots */
        Depots: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Point_Depot_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /** Difference */
        Difference: {
            /**
             * Value
             * @description Null where the figure does not exist.
             */
            value: number | null;
            /** Low */
            low: number | null;
            /** High */
            high: number | null;
            /**
             * Figure
             * @description A field of `Estimates`.
             */
            figure: string;
            /**
             * Told Apart
             * @description The interval excludes 0.
             */
            told_apart: boolean;
        };
        /**
         * Distribution
         * @description Shares of storms, or of years, between successive edges.
         */
        Distribution: {
            /**
             * Variable
             * @enum {string}
             */
            variable: "storms_a_year" | "day" | "deficit_hpa" | "wind_ms" | "lon" | "lat" | "heading_deg" | "speed_kmh";
            /** Edges */
            edges: number[];
            /** History */
            history: number[];
            /** Catalogue */
            catalogue: number[];
            /**
             * Extreme Value Fit
             * @description The curve that the paper's form samples.
             */
            extreme_value_fit: number[] | null;
        };
        /**
         * DrawCounts
         * @description The draws of chance for each storm.
         */
        DrawCounts: {
            /**
             * Recovery
             * @description For the figures that take an order of repair; a mean over storms.
             */
            recovery: number;
            /**
             * Connection
             * @description For the trips still possible before repair. Mild storms get fewer.
             */
            connection: number;
            /**
             * Settled
             * @description Draws in all on which traffic was settled, to scale the others' delay. None: on each.
             */
            settled: number | null;
        };
        /** EconomicsSettings */
        "EconomicsSettings-Input": {
            /**
             * Horizon Years
             * @description Years over which benefits count.
             * @default 30
             */
            horizon_years?: number;
            /**
             * Discount Rate
             * @description The real yearly discount rate: 0.05 is 5%.
             * @default 0.05
             */
            discount_rate?: number;
            /**
             * Establishment Years
             * @description Years after planting in which young trees bring no benefit.
             * @default 5
             */
            establishment_years?: number;
            /**
             * Value Of Time
             * @description The cost of delaying one trip by an hour. The default is an assumption, in yuan.
             * @default 50
             */
            value_of_time?: number;
            /**
             * Value Per Trip
             * @description The cost of a trip that cannot be made. The default is an assumption, in yuan.
             * @default 200
             */
            value_per_trip?: number;
            /**
             * Trip Period Hours
             * @description The hours of traffic that the study's trips stand for.
             * @default 24
             */
            trip_period_hours?: number;
        };
        /** EconomicsSettings */
        "EconomicsSettings-Output": {
            /**
             * Horizon Years
             * @description Years over which benefits count.
             * @default 30
             */
            horizon_years: number;
            /**
             * Discount Rate
             * @description The real yearly discount rate: 0.05 is 5%.
             * @default 0.05
             */
            discount_rate: number;
            /**
             * Establishment Years
             * @description Years after planting in which young trees bring no benefit.
             * @default 5
             */
            establishment_years: number;
            /**
             * Value Of Time
             * @description The cost of delaying one trip by an hour. The default is an assumption, in yuan.
             * @default 50
             */
            value_of_time: number;
            /**
             * Value Per Trip
             * @description The cost of a trip that cannot be made. The default is an assumption, in yuan.
             * @default 200
             */
            value_per_trip: number;
            /**
             * Trip Period Hours
             * @description The hours of traffic that the study's trips stand for.
             * @default 24
             */
            trip_period_hours: number;
        };
        /**
         * Ensemble
         * @description The forecast alone: reports change none of this.
         */
        Ensemble: {
            /**
             * Spread
             * @description Whether the members were spread round a lone track, by the two errors.
             */
            spread: boolean;
            /** Track Error Km Per Day */
            track_error_km_per_day: number | null;
            /** Wind Error Ms */
            wind_error_ms: number | null;
            /**
             * Shown
             * @description The member whose timetable is shown.
             */
            shown: string;
            /** Members */
            members: components["schemas"]["Member"][];
            fallen_trees: components["schemas"]["Range"];
            crew_hours: components["schemas"]["Range"];
            reopened_after_hours: components["schemas"]["Range"];
            person_hours_cut_off: components["schemas"]["Range"];
            /**
             * Reopens After Hours
             * @description By segment, over the members that close it.
             */
            reopens_after_hours: {
                [key: string]: components["schemas"]["Range"];
            };
            /**
             * Rejoined After Hours
             * @description By zone, over the members that cut it off.
             */
            rejoined_after_hours: {
                [key: string]: components["schemas"]["Range"];
            };
        };
        /**
         * Estimate
         * @description A figure with its 95% interval, from resampling the catalogue's years.
         */
        Estimate: {
            /**
             * Value
             * @description Null where the figure does not exist.
             */
            value: number | null;
            /** Low */
            low: number | null;
            /** High */
            high: number | null;
        };
        /**
         * Estimates
         * @description Avoided costs are against the roads as planted, once the new trees are established.
         */
        Estimates: {
            expected_loss: components["schemas"]["Estimate"];
            expected_loss_per_year: components["schemas"]["Estimate"];
            cvar_robustness: components["schemas"]["Estimate"];
            worst_storms_served_share: components["schemas"]["Estimate"];
            recovery_efficiency: components["schemas"]["Estimate"];
            service_days_lost: components["schemas"]["Estimate"];
            /** @description Tree loss reached once in 10 years. Null in fewer years. */
            loss_10_year: components["schemas"]["Estimate"];
            loss_50_year: components["schemas"]["Estimate"];
            loss_100_year: components["schemas"]["Estimate"];
            avoided_loss_per_year: components["schemas"]["Estimate"];
            /** @description In money. Counted while every trip can be made. */
            avoided_delay_per_year: components["schemas"]["Estimate"];
            /** @description In money. */
            avoided_lost_trips_per_year: components["schemas"]["Estimate"];
            benefit_per_year: components["schemas"]["Estimate"];
            net_present_value: components["schemas"]["Estimate"];
            /** @description Null for a scheme that costs nothing. */
            benefit_cost_ratio: components["schemas"]["Estimate"];
            /** @description The year from which discounted benefits stay ahead of the payments. Null: never. */
            payback_years: components["schemas"]["Estimate"];
            /** @default {} */
            person_hours_cut_off: components["schemas"]["Estimate"];
            /**
             * @description While new trees are young: that of the works that plant nothing.
             * @default {}
             */
            early_benefit_per_year: components["schemas"]["Estimate"];
        };
        /** EvaluateRequest */
        EvaluateRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "evaluate";
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @default {}
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan?: {
                [key: string]: string;
            };
            /**
             * Historical
             * @description Use the recorded storms, not the catalogue.
             * @default false
             */
            historical?: boolean;
        };
        /** Evaluation */
        Evaluation: {
            /**
             * Cost
             * @description Over the works' whole life, with later payments discounted.
             */
            cost: number;
            /**
             * Expected Loss
             * @description Mean cost of fallen trees per storm.
             */
            expected_loss: number;
            /** Expected Loss Per Year */
            expected_loss_per_year: number;
            /**
             * Cvar Robustness
             * @description Mean performance before repair, in the worst storms.
             */
            cvar_robustness: number;
            /**
             * Worst Storms Served Share
             * @description Mean share of trips still possible before repair, in the same worst storms.
             */
            worst_storms_served_share: number;
            /**
             * Recovery Efficiency
             * @description Mean performance while repairs last, over storms.
             */
            recovery_efficiency: number;
            /**
             * Service Days Lost
             * @description Mean days of full service lost per storm.
             */
            service_days_lost: number;
            /**
             * Person Hours Cut Off
             * @description People times their hours cut off, as a mean per storm.
             */
            person_hours_cut_off: number | null;
            /**
             * Zones
             * @default []
             */
            zones: components["schemas"]["ZoneAccess"][];
            /**
             * Standard Errors
             * @description By figure, the error that is due to the draws of chance.
             * @default {}
             */
            standard_errors: {
                [key: string]: number;
            };
            /** Cost At Once */
            cost_at_once: number | null;
            /**
             * Later Costs
             * @description What is due so many years from now, undiscounted.
             * @default {}
             */
            later_costs: {
                [key: string]: number;
            };
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "evaluate";
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /** Years */
            years: number;
            /** Storms */
            storms: components["schemas"]["StormOutcome"][];
            segments: components["schemas"]["SegmentRisk"];
            /** @description None where closure is not by chance. */
            draws: components["schemas"]["DrawCounts"] | null;
            /**
             * Works
             * @default []
             */
            works: components["schemas"]["SchemeWork"][];
            /**
             * Net Present Value
             * @description Discounted benefits less the cost, by the study's economics.
             */
            net_present_value: number | null;
            /** @description The roads as planted, if there is a scheme. */
            baseline: components["schemas"]["Figures"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * Exceedance
         * @description Each tree loss is reached once in so many years. Columns, from the rarest to the commonest.
         */
        Exceedance: {
            /** Return Period Years */
            return_period_years: number[];
            /** Loss */
            loss: number[];
        };
        /**
         * Experiments
         * @description An experiment is null if it was not asked for, or if the study cannot support it.
         */
        Experiments: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "experiments";
            /** Currency */
            currency: string;
            states: components["schemas"]["FailureStates"] | null;
            regressors: components["schemas"]["Regressors"] | null;
            correlation: components["schemas"]["StateCorrelation"] | null;
            recovery: components["schemas"]["RobustnessAndRecovery"] | null;
            budgets: components["schemas"]["Budgets"] | null;
            searches: components["schemas"]["Searches"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** ExperimentsRequest */
        ExperimentsRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "experiments";
            /**
             * Experiments
             * @default [
             *       "states",
             *       "regressors",
             *       "correlation",
             *       "recovery",
             *       "budgets",
             *       "searches"
             *     ]
             */
            experiments?: ("states" | "regressors" | "correlation" | "recovery" | "budgets" | "searches")[];
            /**
             * States
             * @description Random failure states.
             * @default 30000
             */
            states?: number;
            /**
             * Patterns
             * @description Damage patterns to learn from.
             * @default 30000
             */
            patterns?: number;
            /**
             * Fold Patterns
             * @description The most patterns to cross-validate, since that takes ten fits.
             * @default 3000
             */
            fold_patterns?: number;
            /**
             * Budgets
             * @description Empty: 25, 50 and 75 million, or quarters of the dearest scheme if that costs less.
             * @default []
             */
            budgets?: number[];
            /**
             * Effort
             * @description Scales the searches, as in `optimize`.
             * @default 1
             */
            effort?: number;
        };
        /** ExplainRequest */
        ExplainRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "explain";
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @default {}
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan?: {
                [key: string]: string;
            };
            /**
             * Budget
             * @description Without it, no segment is said not to fit the budget.
             */
            budget?: number | null;
        };
        /**
         * ExplainedSegment
         * @description Outside the scheme, the work and its figures are the segment's best, if it has one.
         */
        ExplainedSegment: {
            /** Segment */
            segment: string;
            /**
             * Name
             * @default
             */
            name: string;
            /** In Scheme */
            in_scheme: boolean;
            /**
             * Rank
             * @description From 1: the scheme's works by falling `benefit_cost_ratio`, then the segments left out. None where no work may be done.
             */
            rank: number | null;
            /**
             * Work
             * @description As a plan writes it.
             */
            work: string | null;
            /** Measure */
            measure: string | null;
            /**
             * Species
             * @description None where the measure plants nothing.
             */
            species: string | null;
            /** Trees */
            trees: number;
            /**
             * Cost
             * @description Over the work's whole life, with later payments discounted.
             * @default 0
             */
            cost: number;
            /**
             * Loss Avoided Per Year
             * @description In fallen trees. It is exact.
             * @default 0
             */
            loss_avoided_per_year: number;
            /**
             * Yearly Benefit
             * @description That, with the delay and lost trips avoided. In the scheme, the work's share of the scheme's benefit; outside, an estimate of what adding it would gain.
             * @default 0
             */
            yearly_benefit: number;
            /**
             * Net Present Value
             * @default 0
             */
            net_present_value: number;
            /**
             * Benefit Cost Ratio
             * @description Discounted benefits for each 1 of cost. None where nothing is paid.
             */
            benefit_cost_ratio: number | null;
            /**
             * Closure Chance Before
             * @description The chance of a closure in a year, as planted.
             */
            closure_chance_before: number;
            /**
             * Closure Chance After
             * @description The same with the scheme and this work.
             */
            closure_chance_after: number;
            /**
             * Closure Chance With Scheme
             * @description The same with the scheme as it is.
             */
            closure_chance_with_scheme: number;
            /**
             * Towns
             * @description The most dependent first.
             * @default []
             */
            towns: components["schemas"]["DependentTown"][];
            /**
             * Reason Code
             * @enum {string}
             */
            reason_code: "decided" | "connects_towns" | "saves_travel" | "saves_trees" | "costs_more_than_it_saves" | "locked" | "no_trees" | "no_work" | "no_damage" | "does_not_pay" | "over_budget" | "species_cap" | "would_pay";
            /**
             * Reason
             * @description One plain sentence.
             * @default
             */
            reason: string;
            /**
             * Reason Zh
             * @description The same in Simplified Chinese.
             * @default
             */
            reason_zh: string;
        };
        /** Explanation */
        Explanation: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "explain";
            /** Currency */
            currency: string;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /** Budget */
            budget: number | null;
            /** Cost */
            cost: number;
            /**
             * Yearly Benefit
             * @description By the full model, once new trees are established.
             */
            yearly_benefit: number;
            /** Net Present Value */
            net_present_value: number;
            /**
             * Segments
             * @description Every segment of the study, by rank.
             */
            segments: components["schemas"]["ExplainedSegment"][];
            /** @description None if it cuts no town off. */
            storm: components["schemas"]["RememberedStorm"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * ExposureCheck
         * @description The storms that the study's results rest on.
         */
        ExposureCheck: {
            /** Storms */
            storms: number;
            /** Damaging Storms */
            damaging_storms: number;
            /** Years */
            years: number;
            /** Levels */
            levels: components["schemas"]["LevelExposure"][];
            /** Loss Per Year */
            loss_per_year: number;
            /** History Loss Per Year */
            history_loss_per_year: number | null;
            /**
             * Loss Standard Error
             * @description Of the yearly loss, as a share of it.
             */
            loss_standard_error: number | null;
            /** History Standard Error */
            history_standard_error: number | null;
            /**
             * Worst Storm Share
             * @description The share of all loss that one storm causes.
             */
            worst_storm_share: number | null;
        };
        /** Facilities */
        Facilities: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Point_Facility_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /** Facility */
        Facility: {
            /** Id */
            id: string;
            /**
             * Name
             * @example Haikou
             */
            name: string;
            /**
             * Kind
             * @description Only a `hospital` keeps a zone from being cut off.
             * @example hospital
             */
            kind: string;
            /**
             * Node
             * @description The node at which it is reached.
             */
            node: string;
        };
        /**
         * FacilityEdit
         * @description A whole facility.
         */
        FacilityEdit: {
            /**
             * Name
             * @default
             * @example Haikou
             */
            name?: string;
            /**
             * Lon
             * @example 110.32
             */
            lon: number;
            /**
             * Lat
             * @example 20.03
             */
            lat: number;
            /**
             * Node
             * @description Where it joins the roads. By default, the nearest.
             */
            node?: string | null;
            /**
             * Kind
             * @default hospital
             */
            kind?: string;
        };
        /** FacilityEdits */
        FacilityEdits: {
            /**
             * Facilities
             * @description Every facility, by id.
             * @example {
             *       "F1": {
             *         "lat": 20.03,
             *         "lon": 110.32,
             *         "name": "People's Hospital"
             *       }
             *     }
             */
            facilities: {
                [key: string]: components["schemas"]["FacilityEdit"];
            };
        };
        /**
         * FailureStates
         * @description Segments fail at random, with a probability that rises from 0 to 1. Columns have a row a state.
         */
        FailureStates: {
            /** Served Share */
            served_share: number[];
            /**
             * Travel Time Ratio
             * @description Total time of the trips made, over the intact one.
             */
            travel_time_ratio: number[];
            /** Performance */
            performance: number[];
            /**
             * Connected Share
             * @description The share of states that serve every trip.
             */
            connected_share: number;
            /**
             * Quicker Share
             * @description Of the states that lose trips, the share with less total travel time than when intact.
             */
            quicker_share: number | null;
            /**
             * Served Time Correlation
             * @description Spearman's, between the first two columns.
             */
            served_time_correlation: number | null;
            /** Least Connected Performance */
            least_connected_performance: number | null;
            /** Most Disconnected Performance */
            most_disconnected_performance: number | null;
        };
        /** FeatureCollection[Union[LineString, MultiLineString], ReplantedSegment] */
        FeatureCollection_Union_LineString__MultiLineString__ReplantedSegment_: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Union_LineString__MultiLineString__ReplantedSegment_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /** Feature[MultiLineString, PreviewLine] */
        Feature_MultiLineString_PreviewLine_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            geometry: components["schemas"]["MultiLineString"];
            properties: components["schemas"]["PreviewLine"];
        };
        /** Feature[Point, Depot] */
        Feature_Point_Depot_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            geometry: components["schemas"]["Point"];
            properties: components["schemas"]["Depot"];
        };
        /** Feature[Point, Facility] */
        Feature_Point_Facility_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            geometry: components["schemas"]["Point"];
            properties: components["schemas"]["Facility"];
        };
        /** Feature[Point, Zone] */
        Feature_Point_Zone_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            geometry: components["schemas"]["Point"];
            properties: components["schemas"]["Zone"];
        };
        /** Feature[Union[LineString, MultiLineString, NoneType], StormFixes] */
        Feature_Union_LineString__MultiLineString__NoneType__StormFixes_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            /** Geometry */
            geometry: components["schemas"]["LineString"] | components["schemas"]["MultiLineString"] | null;
            properties: components["schemas"]["StormFixes"];
        };
        /** Feature[Union[LineString, MultiLineString], RecordedTrack] */
        Feature_Union_LineString__MultiLineString__RecordedTrack_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            /** Geometry */
            geometry: components["schemas"]["LineString"] | components["schemas"]["MultiLineString"];
            properties: components["schemas"]["RecordedTrack"];
        };
        /** Feature[Union[LineString, MultiLineString], ReplantedSegment] */
        Feature_Union_LineString__MultiLineString__ReplantedSegment_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            /** Geometry */
            geometry: components["schemas"]["LineString"] | components["schemas"]["MultiLineString"];
            properties: components["schemas"]["ReplantedSegment"];
        };
        /** Feature[Union[LineString, MultiLineString], Segment] */
        Feature_Union_LineString__MultiLineString__Segment_: {
            /**
             * Type
             * @default Feature
             * @constant
             */
            type: "Feature";
            /** Id */
            id: string;
            /** Geometry */
            geometry: components["schemas"]["LineString"] | components["schemas"]["MultiLineString"];
            properties: components["schemas"]["Segment"];
        };
        /** FieldEvent */
        FieldEvent: {
            /**
             * Event
             * @example Yagi 2024
             */
            event: string;
            /** Reports */
            reports: number;
        };
        /** FieldReport */
        FieldReport: {
            /**
             * Segment
             * @example S001
             */
            segment: string;
            /**
             * State
             * @description `open` means that it was never blocked.
             * @enum {string}
             */
            state: "blocked" | "cleared" | "open";
            /**
             * Trees
             * @description Across the road, or taken off it.
             */
            trees?: number | null;
            /**
             * Hours
             * @description For one crew to clear what is left.
             */
            hours?: number | null;
            /**
             * Crew
             * @description The crew that is there.
             */
            crew?: number | null;
            /**
             * Node
             * @description The end at which that crew stands.
             */
            node?: string | null;
            /**
             * Author
             * @default
             */
            author?: string;
            /**
             * Time
             * @description In UTC, unless it says otherwise.
             */
            time?: string | null;
        };
        /**
         * Figures
         * @description A scheme's figures, always from the full model.
         */
        Figures: {
            /**
             * Cost
             * @description Over the works' whole life, with later payments discounted.
             */
            cost: number;
            /**
             * Expected Loss
             * @description Mean cost of fallen trees per storm.
             */
            expected_loss: number;
            /** Expected Loss Per Year */
            expected_loss_per_year: number;
            /**
             * Cvar Robustness
             * @description Mean performance before repair, in the worst storms.
             */
            cvar_robustness: number;
            /**
             * Worst Storms Served Share
             * @description Mean share of trips still possible before repair, in the same worst storms.
             */
            worst_storms_served_share: number;
            /**
             * Recovery Efficiency
             * @description Mean performance while repairs last, over storms.
             */
            recovery_efficiency: number;
            /**
             * Service Days Lost
             * @description Mean days of full service lost per storm.
             */
            service_days_lost: number;
            /**
             * Person Hours Cut Off
             * @description People times their hours cut off, as a mean per storm.
             */
            person_hours_cut_off: number | null;
            /**
             * Zones
             * @default []
             */
            zones: components["schemas"]["ZoneAccess"][];
            /**
             * Standard Errors
             * @description By figure, the error that is due to the draws of chance.
             * @default {}
             */
            standard_errors: {
                [key: string]: number;
            };
            /** Cost At Once */
            cost_at_once: number | null;
            /**
             * Later Costs
             * @description What is due so many years from now, undiscounted.
             * @default {}
             */
            later_costs: {
                [key: string]: number;
            };
        };
        /** FitCheck */
        FitCheck: {
            /**
             * Track Model
             * @enum {string}
             */
            track_model: "analogue" | "paper";
            /** Distributions */
            distributions: components["schemas"]["Distribution"][];
            /**
             * History Tau
             * @description Kendall's tau between an origin's longitude and latitude.
             */
            history_tau: number | null;
            /** Catalogue Tau */
            catalogue_tau: number | null;
            /** Decay */
            decay: components["schemas"]["DecayLaw"][];
            /** Landfall Reduction */
            landfall_reduction: number;
            /** Background Wind Ms */
            background_wind_ms: number;
            /**
             * Drift
             * @description Wind gained in a step at sea, set to match the buffer's energy.
             */
            drift: number;
            novelty: components["schemas"]["Novelty"] | null;
            /** Buffer */
            buffer: number[][][];
            /**
             * History Tracks
             * @description A sample, from where each enters the buffer.
             */
            history_tracks: number[][][];
            /** Catalogue Tracks */
            catalogue_tracks: number[][][];
        };
        /**
         * Fitted
         * @description A refitted value with its 95% interval.
         */
        Fitted: {
            /** Value */
            value: number;
            /** Low */
            low: number;
            /** High */
            high: number;
        };
        /**
         * Fix
         * @description The storm's centre at one time.
         */
        Fix: {
            /**
             * Hour
             * @description Hours from any fixed time.
             */
            hour: number;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
            /**
             * Wind Ms
             * @description The strongest 2-minute mean wind at 10 m.
             */
            wind_ms: number;
            /** Pressure Hpa */
            pressure_hpa?: number | null;
            /**
             * Rmax Km
             * @description The radius of strongest wind.
             */
            rmax_km?: number | null;
        };
        /**
         * GivenCatalogue
         * @description Another model's synthetic storms.
         */
        GivenCatalogue: {
            /** Source */
            source: string;
            /**
             * Years
             * @description Its span, with calm years. Each member counts as years of its own.
             */
            years: number;
            /** Members */
            members: number;
            /**
             * Storms
             * @description In a study, those that come near its roads.
             */
            storms: number;
        };
        /** HazardSettings */
        HazardSettings: {
            /**
             * Years
             * @description Years of storms to draw, or that a table stands for.
             * @default 500
             */
            years: number;
            /**
             * Buffer Km
             * @description Storms this near the region are modelled.
             * @default 113
             */
            buffer_km: number;
            /**
             * Catalogue
             * @description `historical` uses the recorded storms, where too few exist to fit.
             * @default synthetic
             * @enum {string}
             */
            catalogue: "synthetic" | "historical";
            /**
             * Catalogue Years
             * @description What a given catalogue stands for. Unset: its span.
             */
            catalogue_years: number | null;
            /**
             * Track Model
             * @description `analogue` draws from storms in a like state; `paper` is the published plain form.
             * @default analogue
             * @enum {string}
             */
            track_model: "analogue" | "paper";
            /**
             * Record Years
             * @description First and last year of the tracks to use. Unset: as the files show.
             */
            record_years: number[] | null;
            /**
             * @default {
             *       "one_minute": 1,
             *       "two_minute": 1,
             *       "ten_minute": 1.07
             *     }
             */
            wind_factors: components["schemas"]["WindFactors"];
            /**
             * Wind Profile
             * @description `composite` gives each storm a size of its own, and scores best against stations. `miller` is a modified Rankine vortex, and `holland` adds forward motion.
             * @default miller
             * @enum {string}
             */
            wind_profile: "miller" | "holland" | "composite";
            /**
             * Local Wind
             * @description Let the roughness and relief around each road change its wind.
             * @default false
             */
            local_wind: boolean;
            /**
             * Miller Exponent
             * @description How fast wind falls outside the radius of maximum wind.
             * @default 0.6
             */
            miller_exponent: number;
            /**
             * Use Wind Radii
             * @description Fit the profile to a track's recorded 34, 50 and 64 knot radii.
             * @default true
             */
            use_wind_radii: boolean;
            /**
             * Lowest Level
             * @description The lowest Beaufort level of computed exposure.
             * @default 10
             */
            lowest_level: number;
            /**
             * Warming C
             * @description Degrees of warming to scale storms for.
             * @default 0
             */
            warming_c: number;
            /**
             * Intensity Percent At 2C
             * @description Change of wind at +2 °C. Unset: the basin's median.
             */
            intensity_percent_at_2c: number | null;
            /**
             * Frequency Percent At 2C
             * @description Change of storms a year at +2 °C. Unset: likewise.
             */
            frequency_percent_at_2c: number | null;
            /** @description Lines on which crossings are counted. Unset: laid over the region. */
            check_grid: components["schemas"]["CheckGrid"] | null;
            /**
             * Reports
             * @description Reported facts of real storms, for the hindcasts.
             * @default []
             */
            reports: components["schemas"]["StormReport"][];
        };
        /** Health */
        Health: {
            /**
             * Status
             * @default ok
             * @constant
             */
            status: "ok";
        };
        /**
         * Hindcast
         * @description A historical storm on today's roads and trees. Wind and radii are those of its strongest near fix.
         */
        Hindcast: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Year */
            year: number;
            /** Peak Wind Ms */
            peak_wind_ms: number;
            /** Uses Recorded Radii */
            uses_recorded_radii: boolean;
            /** Profiles */
            profiles: components["schemas"]["ProfileHindcast"][];
            reported: components["schemas"]["StormReport"] | null;
        };
        /** Identity */
        Identity: {
            /**
             * Name
             * @example planner
             */
            name: string;
            /**
             * Role
             * @enum {string}
             */
            role: "viewer" | "planner" | "admin";
        };
        /** ImportOptions */
        ImportOptions: {
            /**
             * Format
             * @description 1 makes a study of the paper's model.
             * @default 2
             * @enum {integer}
             */
            format?: 1 | 2;
            /**
             * Name
             * @description Unset: the road file's name.
             */
            name?: string | null;
            /**
             * Local
             * @description Take the currency, the costs and the main species from the roads' place.
             * @default false
             */
            local?: boolean;
            /**
             * Currency
             * @description Of all the study's money.
             * @default CNY
             */
            currency?: string;
            /**
             * Planting Cost
             * @description Of a typical tree. The bundled prices follow it.
             * @example 300
             * @example $300
             */
            planting_cost?: number | string | null;
            /**
             * Removal Cost
             * @description Of a typical tree. The bundled fees follow it.
             * @example 300
             * @example $300
             */
            removal_cost?: number | string | null;
            /**
             * Value Of Time
             * @description The cost of delaying one trip by an hour.
             * @example 300
             * @example $300
             */
            value_of_time?: number | string | null;
            /**
             * Main Species
             * @description Stands in for trees of unknown species.
             */
            main_species?: string | null;
            /**
             * Matches
             * @description The species for a name in the inventory, in place of the guess; or `none` for no tree.
             * @default {}
             * @example {
             *       "Roble": "pink_trumpet_tree"
             *     }
             */
            matches?: {
                [key: string]: string;
            };
            /**
             * Fill Uncovered
             * @description Roads on which the inventory has no tree get the main species, not none.
             * @default false
             */
            fill_uncovered?: boolean;
            /**
             * Trees Crs
             * @description The inventory's coordinate system, in place of its own.
             */
            trees_crs?: string | null;
            /**
             * Crs
             * @description The roads' coordinate system, in place of the file's own; or `GCJ-02`.
             * @example EPSG:32649
             */
            crs?: string | null;
            /**
             * Layer
             * @description Which layer, where the file has several.
             */
            layer?: string | null;
            /**
             * Columns
             * @description The column for a field, in place of the guess. Empty text leaves it out.
             * @default {}
             */
            columns?: {
                [key: string]: string;
            };
            /**
             * Road Classes
             * @description Classes of road to keep. Empty: all but paths.
             * @default []
             */
            road_classes?: string[];
            /**
             * Speed Unit
             * @description Of speeds for which the road file states none. Unset: judged by the place.
             */
            speed_unit?: ("km/h" | "mph") | null;
            /**
             * Capacity Period
             * @description Of capacities and trips. Unset: judged by the capacities.
             */
            capacity_period?: ("hour" | "day") | null;
            /**
             * Matrices
             * @description Those of an OMX file that add up to the trips.
             * @default []
             */
            matrices?: string[];
            /**
             * Snap M
             * @description A road that stops this near another joins it. Unless it is given, wider gaps are joined too in a file whose lines mostly stop short.
             * @default 20
             */
            snap_m?: number;
            /**
             * Max Segments
             * @description A larger network is simplified, and cutting is limited. 0: never. Unset: never, but 400 in format 1.
             */
            max_segments?: number | null;
            /**
             * Max Zones
             * @description More towns, or more zones with no trips given, are gathered into so many. 0: never. Unset: 100, or 24 towns in format 1.
             */
            max_zones?: number | null;
            /**
             * Years
             * @description Years of storms to draw, or that a table stands for.
             */
            years?: number | null;
            /**
             * Roles
             * @description What a file is, by name, in place of the guess.
             * @default {}
             */
            roles?: {
                [key: string]: "roads" | "tracks" | "species" | "zones" | "demand" | "trees" | "exposure" | "elevation" | "land_cover" | "facilities" | "depots" | "measures" | "ignored";
            };
        };
        /**
         * ImportPreview
         * @description Like a study's `bounds`, longitudes run on past ±180 rather than jump.
         */
        ImportPreview: {
            /**
             * Is Study
             * @description The files are a whole study, which is taken as it is.
             * @default false
             */
            is_study: boolean;
            /**
             * Files
             * @description What each file was taken for.
             * @default {}
             */
            files: {
                [key: string]: "roads" | "tracks" | "species" | "zones" | "demand" | "trees" | "exposure" | "elevation" | "land_cover" | "facilities" | "depots" | "measures" | "ignored";
            };
            /**
             * Layers
             * @description Of a GeoPackage, those that may hold the roads.
             * @default []
             */
            layers: string[];
            /**
             * Columns
             * @description The roads' columns, with sample values.
             * @default {}
             */
            columns: {
                [key: string]: string[];
            };
            /**
             * Mapping
             * @description The column that is read for each field.
             * @default {}
             */
            mapping: {
                [key: string]: string;
            };
            /**
             * Classes
             * @description Of road, the most important first.
             * @default []
             */
            classes: components["schemas"]["PreviewClass"][];
            /**
             * Problems
             * @description Empty if the study can be made.
             * @default []
             */
            problems: components["schemas"]["PlacedProblem"][];
            /** @description The study, with its assumptions. */
            check: components["schemas"]["StudyCheck"] | null;
            network: components["schemas"]["NetworkReport"] | null;
            storms: components["schemas"]["StormRecord"] | null;
            costs: components["schemas"]["LocalCosts"] | null;
            inventory: components["schemas"]["InventoryReport"] | null;
            /**
             * Currencies
             * @description Those in which costs can be suggested.
             * @default []
             */
            currencies: string[];
            /**
             * Species
             * @description Those that may be chosen.
             * @default []
             */
            species: components["schemas"]["PreviewSpecies"][];
            /**
             * Main Species
             * @description The one that stands in for unknown ones.
             */
            main_species: string | null;
            /**
             * Features
             * @description The pieces and the dropped roads: of each kind, the 2,000 longest.
             * @default []
             */
            features: components["schemas"]["Feature_MultiLineString_PreviewLine_"][];
            /**
             * Zones
             * @default []
             */
            zones: components["schemas"]["PreviewZone"][];
            /** Bounds */
            bounds: number[] | null;
            base_map: components["schemas"]["BaseMap"] | null;
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** InventoryReport */
        InventoryReport: {
            /** Rows */
            rows: number;
            /**
             * Trees
             * @description Those that stand along the roads.
             */
            trees: number;
            /**
             * No Tree Rows
             * @description Vacant sites, stumps, and trees that are dead or removed.
             */
            no_tree_rows: number;
            /**
             * Unplaced Rows
             * @description Trees with no usable position.
             */
            unplaced_rows: number;
            /**
             * Far Points
             * @description Those out of reach of every road.
             */
            far_points: number;
            /**
             * Uncovered Km
             * @description Of the roads for which neither it nor the road file names a tree.
             */
            uncovered_km: number;
            /**
             * Heights
             * @description Points along the roads whose own height is used.
             */
            heights: number;
            /**
             * Impossible Heights
             * @description In the whole file. They are set aside.
             */
            impossible_heights: number;
            /**
             * Setbacks
             * @description Segments whose set-back comes from the positions of their trees.
             */
            setbacks: number;
            /**
             * Points On The Line
             * @description They count as trees, but give no set-back.
             */
            points_on_the_line: number;
            /**
             * Matches
             * @description The commonest first.
             */
            matches: components["schemas"]["NameMatch"][];
            /**
             * Summed Up
             * @description Those of the study's warnings that say the same in words.
             */
            summed_up: string[];
        };
        /** IssuedToken */
        IssuedToken: {
            /** Id */
            id: number;
            /**
             * Name
             * @example Nightly export
             */
            name: string;
            /**
             * User
             * @example planner
             */
            user: string;
            /**
             * Role
             * @enum {string}
             */
            role: "viewer" | "planner" | "admin";
            /**
             * Created At
             * Format: date-time
             */
            created_at: string;
            /** Expires At */
            expires_at: string | null;
            /**
             * Parent Id
             * @description The token that made this one, and with which it ends.
             */
            parent_id: number | null;
            /**
             * Secret
             * @description Shown this once. Send it as `Authorization: Bearer SECRET`.
             */
            secret: string;
        };
        /**
         * LeastLossProof
         * @description How near the scheme of least loss is to the best that the budget allows.
         */
        LeastLossProof: {
            /**
             * Lower Bound
             * @description No scheme within the budget has a lower expected loss.
             */
            lower_bound: number;
            /** Relative Gap */
            relative_gap: number;
        };
        /**
         * LevelExposure
         * @description Kilometres of road a year whose peak wind is at a Beaufort level.
         */
        LevelExposure: {
            /** Level */
            level: number;
            /** Km A Year */
            km_a_year: number;
            /** History Km A Year */
            history_km_a_year: number | null;
        };
        /**
         * LevelRates
         * @description One species at one Beaufort level. A row that spans several is shared out by the refitted curves.
         */
        LevelRates: {
            /** Level */
            level: number;
            /** Standing */
            standing: number;
            /** Fallen */
            fallen: number;
            /**
             * Observed
             * @description The share that fell. Null where no tree was surveyed.
             */
            observed: number | null;
            /**
             * Predicted
             * @description By the study's current curve.
             */
            predicted: number;
            refitted: components["schemas"]["Fitted"];
        };
        /** Limits */
        Limits: {
            /**
             * Max Upload Mb
             * @example 256
             */
            max_upload_mb: number;
            /**
             * Max Unpacked Mb
             * @example 1024
             */
            max_unpacked_mb: number;
            /**
             * Max Reader Mb
             * @example 2048
             */
            max_reader_mb: number;
            /**
             * Max Json Mb
             * @example 16
             */
            max_json_mb: number;
            /**
             * Max Segments
             * @example 100000
             */
            max_segments: number;
            /**
             * Max Years
             * @example 100000
             */
            max_years: number;
            /**
             * Max Segment Years
             * @example 60000000
             */
            max_segment_years: number;
            /**
             * Max Queued Runs
             * @example 200
             */
            max_queued_runs: number;
            /**
             * Max Runs Per User
             * @example 25
             */
            max_runs_per_user: number;
        };
        /**
         * LineCrossings
         * @description Crossings a year, with a wind of 17.2 m/s or more.
         */
        LineCrossings: {
            /**
             * Axis
             * @enum {string}
             */
            axis: "lon" | "lat";
            /** Degrees */
            degrees: number;
            /** History */
            history: number;
            /** Catalogue */
            catalogue: number;
        };
        /** LineString */
        LineString: {
            /**
             * Type
             * @default LineString
             * @constant
             */
            type: "LineString";
            /** Coordinates */
            coordinates: number[][];
        };
        /** LocalCosts */
        LocalCosts: {
            /**
             * Place
             * @description The country or territory in which the roads lie.
             */
            place: string;
            /**
             * Local Place
             * @description The same in Simplified Chinese.
             */
            local_place: string;
            /**
             * Local Currency
             * @description The one that is used there.
             */
            local_currency: string;
            /**
             * Currency
             * @description The study's.
             */
            currency: string;
            /**
             * Has Own Prices
             * @description A species table was given, and keeps its prices.
             */
            has_own_prices: boolean;
            /**
             * Planting Cost
             * @description Of a typical tree.
             */
            planting_cost: number;
            /** Removal Cost */
            removal_cost: number;
            /** Value Of Time */
            value_of_time: number;
        };
        /**
         * Lockout
         * @description Logins that are refused for now: of a name, from an address, or of a name from an address.
         */
        Lockout: {
            /**
             * Name
             * @example planner
             */
            name: string | null;
            /**
             * Address
             * @example 192.0.2.7
             */
            address: string | null;
            /**
             * Until
             * Format: date-time
             */
            until: string;
        };
        /** Lockouts */
        Lockouts: {
            /** Items */
            items: components["schemas"]["Lockout"][];
        };
        /** Login */
        Login: {
            /**
             * Name
             * @example planner
             */
            name: string;
            /**
             * Password
             * Format: password
             */
            password: string;
        };
        /** Measure */
        Measure: {
            /**
             * Id
             * @example prune
             */
            id: string;
            /**
             * Name
             * @example Prune
             */
            name: string;
            /**
             * Local Name
             * @example 修剪
             */
            local_name: string;
            /**
             * Built In
             * @description True of plain replanting, which can be neither changed nor removed.
             */
            built_in: boolean;
            /**
             * Replants
             * @description Whether its works also name a species to plant.
             */
            replants: boolean;
            /**
             * Cost Per Tree
             * @description Beside the price and removal fee, where it replants.
             */
            cost_per_tree: number;
            /**
             * Every Years
             * @description How often the cost is paid again; null for once.
             */
            every_years: number | null;
            /**
             * Wind Factor
             * @description Multiplies the wind that the trees withstand.
             * @example 1.08
             */
            wind_factor: number;
            /**
             * Height Factor
             * @example 0.8
             */
            height_factor: number;
            /** Added Setback M */
            added_setback_m: number;
        };
        /**
         * MeasureEdit
         * @description A whole measure.
         */
        MeasureEdit: {
            /**
             * Name
             * @default
             * @example Prune
             */
            name?: string;
            /**
             * Local Name
             * @default
             */
            local_name?: string;
            /**
             * Replants
             * @description Whether its works also name a species to plant.
             * @default false
             */
            replants?: boolean;
            /**
             * Cost Per Tree
             * @default 0
             * @example 150
             */
            cost_per_tree?: number;
            /**
             * Every Years
             * @description Null: paid once.
             */
            every_years?: number | null;
            /**
             * Wind Factor
             * @description On the wind that trees withstand.
             * @default 1
             */
            wind_factor?: number;
            /**
             * Height Factor
             * @default 1
             */
            height_factor?: number;
            /**
             * Added Setback M
             * @default 0
             */
            added_setback_m?: number;
        };
        /** Measures */
        Measures: {
            /**
             * Measures
             * @description Plain replanting first.
             */
            measures: components["schemas"]["Measure"][];
            /**
             * Works
             * @description Each measure, with each species if it replants.
             */
            works: components["schemas"]["PossibleWork"][];
        };
        /**
         * Member
         * @description Its repairs are those of its first draw, in the greedy order.
         */
        Member: {
            /** Name */
            name: string;
            /**
             * Path
             * @description Longitudes and latitudes. Empty if it lost the storm.
             */
            path: number[][];
            /** Fallen Trees */
            fallen_trees: number;
            /** Closed Segments */
            closed_segments: number;
            /**
             * Crew Hours
             * @description Of all crews together, until each has finished.
             */
            crew_hours: number;
            /** Reopened After Hours */
            reopened_after_hours: number;
            /** Person Hours Cut Off */
            person_hours_cut_off: number;
        };
        /**
         * Message
         * @description One text of a warning or an error, for a program to tell apart and for a planner to read.
         */
        Message: {
            /**
             * Text
             * @description As it stands elsewhere in the same object.
             */
            text: string;
            /**
             * Code
             * @description It stays the same when the wording changes.
             * @example no_such_study
             */
            code: string;
            /**
             * Params
             * @description The names and numbers in it, as they are written there.
             */
            params: {
                [key: string]: string;
            };
            /**
             * Plain
             * @description In English, without the command line's options or the settings' keys.
             */
            plain: string;
            /**
             * Plain Zh
             * @description The same in Simplified Chinese.
             */
            plain_zh: string;
        };
        /**
         * MultiLineString
         * @description A line that is cut in parts where it crosses the antimeridian.
         */
        MultiLineString: {
            /**
             * Type
             * @default MultiLineString
             * @constant
             */
            type: "MultiLineString";
            /** Coordinates */
            coordinates: number[][][];
        };
        /** MultiPolygon */
        MultiPolygon: {
            /**
             * Type
             * @default MultiPolygon
             * @constant
             */
            type: "MultiPolygon";
            /** Coordinates */
            coordinates: number[][][][];
        };
        /** NameMatch */
        NameMatch: {
            /**
             * Name
             * @description As the inventory writes it.
             */
            name: string;
            /** Rows */
            rows: number;
            /**
             * Trees
             * @description Those that stand along the roads.
             */
            trees: number;
            /**
             * Species
             * @description The id of the one that it was taken for. Null for no tree.
             */
            species: string | null;
            /**
             * How
             * @enum {string}
             */
            how: "chosen" | "name" | "spelling" | "code" | "genus" | "family" | "stand_in" | "no_tree";
        };
        /** NamedPlan */
        NamedPlan: {
            /**
             * Name
             * @description Left empty, the scheme is numbered.
             * @default
             */
            name?: string;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
        };
        /** NetworkReport */
        NetworkReport: {
            /**
             * Features
             * @description In the road file.
             */
            features: number;
            /**
             * Columns
             * @description The column that was read for each field.
             */
            columns: {
                [key: string]: string;
            };
            /** @description The segments that the lines gave, before any simplifying. */
            built: components["schemas"]["Tally"];
            /**
             * Pieces
             * @description Parts of those that no road joins.
             */
            pieces: number;
            /**
             * Largest Piece Share
             * @description Of their length.
             */
            largest_piece_share: number;
            /** Simplified */
            simplified: boolean;
            /**
             * Dropped
             * @description By reason: duplicate, overlap, no_length, road_class, no_road, no_access, small_piece or minor_road.
             */
            dropped: {
                [key: string]: components["schemas"]["Tally"];
            };
            /**
             * @description Gaps wider than `snap_m` that were joined.
             * @default {
             *       "count": 0,
             *       "length_km": 0
             *     }
             */
            joined: components["schemas"]["Tally"];
        };
        /** NewFieldReport */
        NewFieldReport: {
            /**
             * Segment
             * @example S001
             */
            segment: string;
            /**
             * State
             * @description `open` means that it was never blocked.
             * @enum {string}
             */
            state: "blocked" | "cleared" | "open";
            /**
             * Trees
             * @description Across the road, or taken off it.
             */
            trees?: number | null;
            /**
             * Hours
             * @description For one crew to clear what is left.
             */
            hours?: number | null;
            /**
             * Crew
             * @description The crew that is there.
             */
            crew?: number | null;
            /**
             * Node
             * @description The end at which that crew stands.
             */
            node?: string | null;
            /**
             * Event
             * @description A name for the storm, under which its reports are kept.
             * @example Yagi 2024
             */
            event: string;
        };
        /** NewScheme */
        NewScheme: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * Name
             * @example Coast road first
             */
            name: string;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
        };
        /** NewToken */
        NewToken: {
            /**
             * Name
             * @description What it is for.
             * @example Nightly export
             */
            name: string;
            /**
             * Role
             * @description By default, the role of its user.
             */
            role?: ("viewer" | "planner" | "admin") | null;
            /**
             * Days
             * @description By default, it lasts until revoked.
             */
            days?: number | null;
            /**
             * User
             * @description An admin may name another user.
             */
            user?: string | null;
        };
        /** NewUser */
        NewUser: {
            /**
             * Name
             * @example planner
             */
            name: string;
            /**
             * Role
             * @enum {string}
             */
            role: "viewer" | "planner" | "admin";
            /**
             * Password
             * Format: password
             */
            password: string;
        };
        /**
         * Novelty
         * @description Mean distances to the most alike historical track, over the first 18 hours.
         */
        Novelty: {
            /** Catalogue Median Km */
            catalogue_median_km: number;
            /**
             * History Median Km
             * @description The same for each historical track, among the others.
             */
            history_median_km: number;
            /**
             * Replay Share
             * @description The share of synthetic tracks within 10 km of a historical one.
             */
            replay_share: number;
        };
        /** Optimization */
        Optimization: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "optimize";
            /** Currency */
            currency: string;
            /**
             * Recovery Objective
             * @enum {string}
             */
            recovery_objective: "recovery_efficiency" | "service_days_lost" | "person_hours_cut_off";
            baseline: components["schemas"]["Figures"];
            /** Budgets */
            budgets: components["schemas"]["BudgetResult"][];
            /**
             * Cheapest Step Cost
             * @description The least that one work costs.
             */
            cheapest_step_cost: number | null;
            surrogate: components["schemas"]["SurrogateError"] | null;
            /**
             * Recommend
             * @default balance
             * @enum {string}
             */
            recommend: "balance" | "value";
            /** @description None where closure is not by chance. */
            draws: components["schemas"]["DrawCounts"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** OptimizeRequest */
        OptimizeRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "optimize";
            /**
             * Budgets
             * @example [
             *       25000000,
             *       50000000
             *     ]
             */
            budgets: number[];
            /**
             * Surrogate
             * @default forest
             * @enum {string}
             */
            surrogate?: "forest" | "none";
            /**
             * Max Schemes
             * @description The most schemes to report per budget.
             * @default 12
             */
            max_schemes?: number;
            /**
             * Effort
             * @description Scales the length of the search.
             * @default 1
             */
            effort?: number;
        };
        /** Page[AuditEvent] */
        Page_AuditEvent_: {
            /** Items */
            items: components["schemas"]["AuditEvent"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[FieldEvent] */
        Page_FieldEvent_: {
            /** Items */
            items: components["schemas"]["FieldEvent"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[Run] */
        Page_Run_: {
            /** Items */
            items: components["schemas"]["Run"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[Species] */
        Page_Species_: {
            /** Items */
            items: components["schemas"]["Species"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[StoredFieldReport] */
        Page_StoredFieldReport_: {
            /** Items */
            items: components["schemas"]["StoredFieldReport"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[StoredScheme] */
        Page_StoredScheme_: {
            /** Items */
            items: components["schemas"]["StoredScheme"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[Storm] */
        Page_Storm_: {
            /** Items */
            items: components["schemas"]["Storm"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[StudySummary] */
        Page_StudySummary_: {
            /** Items */
            items: components["schemas"]["StudySummary"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[Token] */
        Page_Token_: {
            /** Items */
            items: components["schemas"]["Token"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** Page[User] */
        Page_User_: {
            /** Items */
            items: components["schemas"]["User"][];
            /**
             * Total
             * @description The number of items on all pages.
             */
            total: number;
            /** Limit */
            limit: number;
            /** Offset */
            offset: number;
        };
        /** PasswordChange */
        PasswordChange: {
            /**
             * Password
             * Format: password
             */
            password: string;
            /**
             * New Password
             * Format: password
             */
            new_password: string;
        };
        /**
         * Payoff
         * @description Schemes chosen for their return in trees and traffic together, by rising cost.
         */
        Payoff: {
            /** Points */
            points: components["schemas"]["PayoffPoint"][];
            /**
             * Pays Up To
             * @description The budget of highest net present value: more returns less than it costs. 0: none pays.
             */
            pays_up_to: number;
            /**
             * Plan
             * @description The scheme that costs `pays_up_to`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /**
             * Uncharged Removal
             * @description What removing that scheme's standing trees would add to its cost.
             * @default 0
             */
            uncharged_removal: number;
        };
        /** PayoffPoint */
        PayoffPoint: {
            /**
             * Budget
             * @description What the scheme costs.
             */
            budget: number;
            /** Benefit Per Year */
            benefit_per_year: number;
            /** Net Present Value */
            net_present_value: number;
            /**
             * Recommended
             * @description Where the study recommends by value: the scheme that it recommends.
             * @default false
             */
            recommended: boolean;
        };
        /** PlaceLevels */
        PlaceLevels: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Local Name */
            local_name: string;
            /** Levels */
            levels: components["schemas"]["ReturnLevel"][];
        };
        /** PlacedProblem */
        PlacedProblem: {
            /** Place */
            place: string;
            /** Cause */
            cause: string;
            /** Remedy */
            remedy: string;
            /**
             * Position
             * @description Where the feature at fault lies, if that is known.
             */
            position: number[] | null;
        };
        /** Point */
        Point: {
            /**
             * Type
             * @default Point
             * @constant
             */
            type: "Point";
            coordinates: number[];
        };
        /** PossibleWork */
        PossibleWork: {
            /**
             * Text
             * @description As plans and rules write it.
             * @example set_back:coconut
             */
            text: string;
            /**
             * Measure
             * @example set_back
             */
            measure: string;
            /**
             * Species
             * @description Null where nothing is planted.
             * @example coconut
             */
            species: string | null;
            /**
             * Segments
             * @description On how many it is possible, rules aside.
             */
            segments: number;
        };
        /** PreviewClass */
        PreviewClass: {
            /**
             * Name
             * @description What to put in `road_classes`.
             * @example primary
             */
            name: string;
            /** Local Name */
            local_name: string;
            /**
             * Words
             * @description The file's commonest words for it.
             * @example [
             *       "primary_link"
             *     ]
             */
            words: string[];
            /** Features */
            features: number;
            /** Kept */
            kept: boolean;
        };
        /** PreviewLine */
        PreviewLine: {
            /**
             * Kind
             * @description `piece` for a connected part of the network, `line` for the file's lines where no network could be built, `joined_gap`, or the reason why a road was dropped.
             * @example piece
             */
            kind: string;
            /** Name */
            name: string;
            /** Length Km */
            length_km: number;
        };
        /** PreviewSpecies */
        PreviewSpecies: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Local Name */
            local_name: string;
            /** Latin Name */
            latin_name: string;
        };
        /** PreviewZone */
        PreviewZone: {
            /** Name */
            name: string;
            /** Local Name */
            local_name: string;
            position: number[];
        };
        /**
         * Problem
         * @description One fault: where it is (file, row or feature), what is wrong, and what to do about it.
         */
        Problem: {
            /** Place */
            place: string;
            /** Cause */
            cause: string;
            /** Remedy */
            remedy: string;
        };
        /**
         * ProblemDetails
         * @description Why a request was refused, as RFC 9457 lays it out.
         */
        ProblemDetails: {
            /**
             * Type
             * @default about:blank
             */
            type: string;
            /**
             * Title
             * @example Not Found
             */
            title: string;
            /**
             * Status
             * @example 404
             */
            status: number;
            /**
             * Detail
             * @example There is no such study.
             */
            detail: string;
            /**
             * Problems
             * @description Each fault of the input, with its remedy.
             * @default []
             */
            problems: components["schemas"]["Problem"][];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** ProfileHindcast */
        ProfileHindcast: {
            /**
             * Profile
             * @enum {string}
             */
            profile: "miller" | "holland" | "composite";
            /** Level 10 Radius Km */
            level_10_radius_km: number;
            /** Level 12 Radius Km */
            level_12_radius_km: number;
            /** Fallen Trees */
            fallen_trees: number;
            /** Closed Segments */
            closed_segments: number;
            /** Reopened In A Day */
            reopened_in_a_day: number;
            /** Reopened After Hours */
            reopened_after_hours: number;
            /**
             * Worst Zones
             * @description By the share of trees that fall, the worst first.
             */
            worst_zones: components["schemas"]["ZoneDamage"][];
        };
        /** Programme */
        Programme: {
            /** Annual Budget */
            annual_budget: number;
            /**
             * Net Present Value
             * @description With costs and benefits put off as the programme has them.
             */
            net_present_value: number;
            /**
             * Split Segments
             * @description Segments dearer than a year's budget.
             */
            split_segments: string[];
            /**
             * Years
             * @description Those in which works begin.
             */
            years: components["schemas"]["ProgrammeYear"][];
            /**
             * Repeat Costs
             * @description For every year, from 1, what is due to repeat earlier works, undiscounted.
             * @default {}
             */
            repeat_costs: {
                [key: string]: number;
            };
        };
        /** ProgrammeYear */
        ProgrammeYear: {
            /**
             * Year
             * @description From 1.
             */
            year: number;
            /**
             * Cost
             * @description Of the works that begin in this year.
             */
            cost: number;
            /** Benefit Per Year */
            benefit_per_year: number;
            /** Works */
            works: components["schemas"]["Work"][];
            /**
             * Repeat Cost
             * @description Due besides, to repeat the works of earlier years.
             * @default 0
             */
            repeat_cost: number;
        };
        /**
         * PublishedScore
         * @description How the wind did at stations within 200 km of a storm's centre.
         */
        PublishedScore: {
            /**
             * Wind
             * @enum {string}
             */
            wind: "mean" | "gust";
            /** Count */
            count: number;
            /**
             * Correlation
             * @description None for under three values, or values that do not vary.
             */
            correlation: number | null;
            /**
             * Rmse Ms
             * @description The root-mean-square error.
             */
            rmse_ms: number;
            /**
             * Bias Ms
             * @description The mean of modelled less observed.
             */
            bias_ms: number;
            /**
             * Spread Ms
             * @description The error of guessing the observed mean everywhere.
             */
            spread_ms: number;
            /**
             * Stations
             * @enum {string}
             */
            stations: "taiwan_staffed" | "taiwan_islands" | "taiwan_automatic" | "hong_kong";
            /**
             * Model
             * @description Format 2 with the bundled layers, or with 1 km elevation; format 1, or that times the factor that suits it best.
             * @enum {string}
             */
            model: "composite" | "composite_1km" | "miller" | "miller_scaled";
            /**
             * Left Out
             * @description What the fit did not see: the storm, the station's quarter of Taiwan, or its region.
             * @enum {string}
             */
            left_out: "storm" | "quarter" | "region" | "nothing";
        };
        /**
         * Range
         * @description Over the members. Eight in ten lie between `low` and `high`.
         */
        Range: {
            /** Least */
            least: number;
            /** Low */
            low: number;
            /** Median */
            median: number;
            /** High */
            high: number;
            /** Most */
            most: number;
            /** Mean */
            mean: number;
        };
        /** ReadingNote */
        ReadingNote: {
            /** File */
            file: string;
            /**
             * Kind
             * @description `unread` lists columns that were not read. The rest were assumed.
             * @enum {string}
             */
            kind: "unread" | "unit" | "direction" | "averaging" | "date_order" | "other";
            /**
             * Columns
             * @description Those that it concerns, as the file has them.
             * @default []
             */
            columns: string[];
            /** Text */
            text: string;
            /**
             * Local Text
             * @description The same in Simplified Chinese.
             */
            local_text: string;
            /**
             * Remedy
             * @description What to do if that is wrong.
             * @default
             */
            remedy: string;
            /**
             * Local Remedy
             * @default
             */
            local_remedy: string;
        };
        /** RecordSummary */
        RecordSummary: {
            /**
             * Storms
             * @description Historical storms that enter the buffer.
             */
            storms: number;
            /**
             * Years
             * @description Years that were watched.
             */
            years: number;
            /** First Year */
            first_year: number;
            /** Last Year */
            last_year: number;
        };
        /** RecordedTrack */
        RecordedTrack: {
            /**
             * Id
             * @example 2014190N08154
             */
            id: string;
            /**
             * Name
             * @example Rammasun
             */
            name: string;
            /**
             * Year
             * @example 2014
             */
            year: number;
            /** Max Wind Ms */
            max_wind_ms: number | null;
        };
        /** RecordedTracks */
        RecordedTracks: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Union_LineString__MultiLineString__RecordedTrack_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /**
         * RegressorScore
         * @description Mean squared errors in recovery efficiency.
         */
        RegressorScore: {
            /** Name */
            name: string;
            /**
             * Test Mse
             * @description On a random 30% of the patterns.
             */
            test_mse: number;
            /** Test R2 */
            test_r2: number | null;
            /**
             * Cross Validation Mse
             * @description Over 10 folds of `fold_patterns` of the other 70%.
             */
            cross_validation_mse: number;
            /**
             * Cross Validation Spread
             * @description The standard deviation over the folds.
             */
            cross_validation_spread: number;
            /**
             * Unseen Storms Mse
             * @description As a fold, but with whole storms held out.
             */
            unseen_storms_mse: number | null;
            /**
             * Seconds
             * @description Processor time to fit on the 70% and predict the 30%.
             */
            seconds: number;
        };
        /** Regressors */
        Regressors: {
            /** Patterns */
            patterns: number;
            /**
             * Fold Patterns
             * @description Those of the 70% that were cross-validated.
             */
            fold_patterns: number;
            /**
             * Scores
             * @description By rising test error.
             */
            scores: components["schemas"]["RegressorScore"][];
        };
        /**
         * RememberedStorm
         * @description The latest storm that the study has a report of; or else the recorded one, if any, worst for towns.
         */
        RememberedStorm: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /**
             * Year
             * @description None unless the storm is a recorded one.
             */
            year: number | null;
            /**
             * Towns Cut Off Before
             * @description As planted, before any repair: a mean over chance.
             */
            towns_cut_off_before: number;
            /**
             * Towns Cut Off After
             * @description The same with the scheme.
             */
            towns_cut_off_after: number;
        };
        /**
         * Repair
         * @description A closed segment. Hours count from the start of the work.
         *
         *     A link is repaired as one. The row of its worst segment holds all its trees and hours.
         */
        Repair: {
            /** Segment */
            segment: string;
            /** Name */
            name: string;
            /**
             * Crew
             * @description From 1.
             */
            crew: number;
            /** Blocking Trees */
            blocking_trees: number;
            /**
             * Start Hour
             * @description When clearing starts.
             */
            start_hour: number;
            /**
             * End Hour
             * @description When the segment reopens.
             */
            end_hour: number;
            /** Performance After */
            performance_after: number;
            /**
             * Rejoins
             * @description The ids of the towns that this reopening rejoins.
             */
            rejoins: string[];
            /**
             * Reopens With
             * @description The segment whose row holds this one's repair. This row then takes no time.
             */
            reopens_with: string | null;
            /**
             * Depot
             * @description The crew's. Null without depots, as is what follows.
             */
            depot: string | null;
            /**
             * Leave Hour
             * @description When the crew must be on its way.
             */
            leave_hour: number | null;
            /**
             * Travel Hours
             * @description Of driving, along `route`.
             */
            travel_hours: number | null;
            /**
             * Route
             * @description The segments driven to get here, beginning with those that it last cleared.
             * @default []
             */
            route: string[];
            /**
             * Via
             * @description The roads from where it came out, by number or name.
             * @default []
             */
            via: string[];
            /**
             * From Node
             * @description The end of the link at which the crew arrives.
             */
            from_node: string | null;
            /** From Lon */
            from_lon: number | null;
            /** From Lat */
            from_lat: number | null;
            /**
             * To Node
             * @description The end at which it comes out.
             */
            to_node: string | null;
            /**
             * Meets Crew
             * @description The crew that works from the other end, if any.
             */
            meets_crew: number | null;
        };
        /** ReplantedSegment */
        ReplantedSegment: {
            /**
             * Id
             * @example S001
             */
            id: string;
            /** Name */
            name: string;
            /** Length Km */
            length_km: number;
            /** Trees */
            trees: number;
            /**
             * From Species
             * @description The most numerous species today.
             */
            from_species: string | null;
            /**
             * To Species
             * @description Empty where the measure plants nothing.
             */
            to_species: string;
            /** Measure */
            measure: string;
            /**
             * Work
             * @description As the plan writes it.
             */
            work: string;
            /**
             * Cost
             * @description Over the work's whole life, with later payments discounted.
             */
            cost: number;
            /** Cost At Once */
            cost_at_once: number;
        };
        /**
         * RespondRequest
         * @description Give one of `storm`, `track`, `track_file` and `blocked`. `reports` may come with it, or alone.
         */
        RespondRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "respond";
            /**
             * Storm
             * @description The id or name of a storm of the study, or of one in `track_file`.
             */
            storm?: string | null;
            /**
             * Historical
             * @description Find `storm` among the recorded storms.
             * @default false
             */
            historical?: boolean;
            /** Track */
            track?: components["schemas"]["Fix"][] | null;
            track_file?: components["schemas"]["TrackFile"] | null;
            /** Blocked */
            blocked?: components["schemas"]["Blockage"][] | null;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @default {}
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan?: {
                [key: string]: string;
            };
            /**
             * Crews
             * @description Instead of the study's.
             */
            crews?: number | null;
            /**
             * Draw
             * @description Which draw of chance to show, where closure is by chance.
             * @default 1
             */
            draw?: number;
            /**
             * Ensemble
             * @description Use every member, or spread members round a lone track.
             * @default false
             */
            ensemble?: boolean;
            /**
             * Members
             * @description How many to spread.
             * @default 50
             */
            members?: number;
            /**
             * Member
             * @description The member whose timetable is shown.
             */
            member?: string | null;
            /**
             * Reports
             * @description They override the storm, and place the crews.
             * @default []
             */
            reports?: components["schemas"]["FieldReport"][];
            /**
             * Order
             * @description What is served first. Null: as the study's objective.
             */
            order?: ("hospitals" | "trips") | null;
            /**
             * Propose Depots
             * @description Where the study has none, use the proposed ones.
             * @default false
             */
            propose_depots?: boolean;
            /**
             * Hours Per Tree
             * @description Instead of the study's.
             */
            hours_per_tree?: number | null;
            /**
             * Shift Hours
             * @description Likewise.
             */
            shift_hours?: number | null;
            /**
             * Rest Hours
             * @description Likewise.
             */
            rest_hours?: number | null;
            /**
             * Elapsed Hours
             * @description Since the first shift began, which places the next rest.
             * @default 0
             */
            elapsed_hours?: number;
        };
        /** ResponseSettings */
        ResponseSettings: {
            /**
             * Hours Per Tree
             * @description A crew's hours for a blocking tree. Unset: `model.repair_hours_per_tree`.
             */
            hours_per_tree: number | null;
            /**
             * Shift Hours
             * @description Hours of driving and clearing between rests.
             * @default 12
             */
            shift_hours: number;
            /**
             * Rest Hours
             * @description After each shift. 0: a relief takes over.
             * @default 0
             */
            rest_hours: number;
            /**
             * Speed Share
             * @description The crews' speed, as a share of the road's.
             * @default 1
             */
            speed_share: number;
            /**
             * Both Ends From Hours
             * @description A link with so many hours of clearing may be worked from both ends.
             * @default 4
             */
            both_ends_from_hours: number;
            /**
             * Track Error Km Per Day
             * @description A lone forecast's mean error in position, for each day ahead.
             * @default 70
             */
            track_error_km_per_day: number;
            /**
             * Wind Error Ms
             * @description Its mean error in wind a day ahead. It grows as the root of time.
             * @default 4
             */
            wind_error_ms: number;
        };
        /**
         * ReturnLevel
         * @description Wind in m/s. `low` and `high` bound history's 95% bootstrap interval.
         */
        ReturnLevel: {
            /** Period Years */
            period_years: number;
            /** History */
            history: number;
            /** Low */
            low: number;
            /** High */
            high: number;
            /** Catalogue */
            catalogue: number | null;
            /** Within */
            within: boolean | null;
        };
        /**
         * RoadShelter
         * @description Gusts as a share of those over open water under the same storm. Lists follow the study's segments.
         */
        RoadShelter: {
            /**
             * Mean
             * @description Along the segment, and over all directions of wind.
             */
            mean: number[];
            /**
             * Highest
             * @description At its most exposed point, from the worst direction.
             */
            highest: number[];
            /**
             * Worst Bearing
             * @description Degrees from north, whence its wind is strongest.
             */
            worst_bearing: number[];
            /**
             * Applied
             * @description Whether the study's own figures allow for it.
             */
            applied: boolean;
        };
        /**
         * RobustnessAndRecovery
         * @description The storms that close a road, with the roads as planted.
         */
        RobustnessAndRecovery: {
            /** Robustness */
            robustness: number[];
            /** Recovery Efficiency */
            recovery_efficiency: number[];
            /**
             * Correlation
             * @description Pearson's.
             */
            correlation: number | null;
            /**
             * Discordant Share
             * @description The share of pairs in which the more robust storm recovers less efficiently.
             */
            discordant_share: number | null;
        };
        /** Rules */
        Rules: {
            /**
             * Locked
             * @description Segments that are left as they are.
             * @default []
             */
            locked: string[];
            /**
             * Decided
             * @description Segments on which every scheme does a work that is already chosen.
             * @default {}
             */
            decided: {
                [key: string]: string;
            };
            /**
             * Allowed
             * @description For a segment, the only works that may be done on it.
             * @default {}
             */
            allowed: {
                [key: string]: string[];
            };
            /**
             * Max Species Share
             * @description The largest share of new trees that one species may have.
             * @default 1
             */
            max_species_share: number;
        };
        /** Run */
        Run: {
            /**
             * Id
             * @example 1
             */
            id: number;
            /**
             * Study Id
             * @example 5f0c2a9be417
             */
            study_id: string;
            /**
             * Study Version
             * @description The version that the run uses, whatever is edited later.
             */
            study_version: number;
            /**
             * Kind
             * @example optimize
             */
            kind: string;
            /** Request */
            request: components["schemas"]["EvaluateRequest"] | components["schemas"]["OptimizeRequest"] | components["schemas"]["BudgetCurveRequest"] | components["schemas"]["RespondRequest"] | components["schemas"]["AppraiseRequest-Output"] | components["schemas"]["ValidateRequest"] | components["schemas"]["CalibrateRequest"] | components["schemas"]["ExperimentsRequest"] | components["schemas"]["ExplainRequest"];
            /**
             * Author
             * @example planner
             */
            author: string;
            /**
             * State
             * @enum {string}
             */
            state: "queued" | "running" | "succeeded" | "failed" | "cancelled";
            /**
             * Outdated
             * @description Its figures are from another release's model. They stay readable, but are not reused.
             */
            outdated: boolean;
            /**
             * Stages
             * @description Those reached so far.
             */
            stages: components["schemas"]["Stage"][];
            /**
             * Stage
             * @description The stage under way, or the one at which the run ended.
             */
            stage: string | null;
            /**
             * Progress
             * @description An estimate, from 0 to 1.
             * @example 0.4
             */
            progress: number;
            /**
             * Seconds Left
             * @description An estimate, once the run has shown its pace.
             */
            seconds_left: number | null;
            /**
             * Parts
             * @description The parts of the result that can be read already, each with its revision.
             * @example {
             *       "baseline": 1,
             *       "schemes": 3
             *     }
             */
            parts: {
                [key: string]: number;
            };
            error: components["schemas"]["RunFailure"] | null;
            /**
             * Created At
             * Format: date-time
             */
            created_at: string;
            /** Started At */
            started_at: string | null;
            /** Finished At */
            finished_at: string | null;
        };
        /** RunFailure */
        RunFailure: {
            /** Message */
            message: string;
            /**
             * Problems
             * @description What to mend, if the input was at fault.
             * @default []
             */
            problems: components["schemas"]["Problem"][];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** Scheme */
        Scheme: {
            /**
             * Cost
             * @description Over the works' whole life, with later payments discounted.
             */
            cost: number;
            /**
             * Expected Loss
             * @description Mean cost of fallen trees per storm.
             */
            expected_loss: number;
            /** Expected Loss Per Year */
            expected_loss_per_year: number;
            /**
             * Cvar Robustness
             * @description Mean performance before repair, in the worst storms.
             */
            cvar_robustness: number;
            /**
             * Worst Storms Served Share
             * @description Mean share of trips still possible before repair, in the same worst storms.
             */
            worst_storms_served_share: number;
            /**
             * Recovery Efficiency
             * @description Mean performance while repairs last, over storms.
             */
            recovery_efficiency: number;
            /**
             * Service Days Lost
             * @description Mean days of full service lost per storm.
             */
            service_days_lost: number;
            /**
             * Person Hours Cut Off
             * @description People times their hours cut off, as a mean per storm.
             */
            person_hours_cut_off: number | null;
            /**
             * Zones
             * @default []
             */
            zones: components["schemas"]["ZoneAccess"][];
            /**
             * Standard Errors
             * @description By figure, the error that is due to the draws of chance.
             * @default {}
             */
            standard_errors: {
                [key: string]: number;
            };
            /** Cost At Once */
            cost_at_once: number | null;
            /**
             * Later Costs
             * @description What is due so many years from now, undiscounted.
             * @default {}
             */
            later_costs: {
                [key: string]: number;
            };
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /**
             * Marks
             * @default []
             */
            marks: ("least_loss" | "most_robust" | "quickest_recovery" | "recommended" | "balanced")[];
            /**
             * Net Present Value
             * @description Discounted benefits less the cost, by the study's economics.
             */
            net_present_value: number | null;
            /**
             * Works
             * @default []
             */
            works: components["schemas"]["SchemeWork"][];
        };
        /** SchemeToExport */
        SchemeToExport: {
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
        };
        /** SchemeWork */
        SchemeWork: {
            /** Segment */
            segment: string;
            /** Measure */
            measure: string;
            /**
             * Species
             * @description None where the measure plants nothing.
             */
            species: string | null;
        };
        /** SearchOutcome */
        SearchOutcome: {
            /**
             * Surrogate
             * @enum {string}
             */
            surrogate: "none" | "forest";
            /**
             * Seconds
             * @description Processor time, with labelling, training and verifying.
             */
            seconds: number;
            /** Seconds By Stage */
            seconds_by_stage: {
                [key: string]: number;
            };
            /**
             * Hypervolume
             * @description As a share of that of both searches' schemes together.
             */
            hypervolume: number;
            /**
             * Undominated
             * @description Its schemes that none of the other search's beats.
             */
            undominated: number;
            /** Schemes */
            schemes: components["schemas"]["Figures"][];
        };
        /** Searches */
        Searches: {
            /** Budget */
            budget: number;
            /** Effort */
            effort: number;
            /**
             * Exhaustive
             * @description The study is so small that every scheme was evaluated instead.
             */
            exhaustive: boolean;
            three_level: components["schemas"]["SearchOutcome"];
            surrogate: components["schemas"]["SearchOutcome"];
        };
        /**
         * Segment
         * @description One road between two nodes, with the trees that stand along it today.
         */
        Segment: {
            /**
             * Id
             * @example S001
             */
            id: string;
            /**
             * Name
             * @example Haikou – Wenchang
             */
            name: string;
            /** From Node */
            from_node: string;
            /** To Node */
            to_node: string;
            /**
             * Length Km
             * @example 12.4
             */
            length_km: number;
            /**
             * Speed Kmh
             * @example 60
             */
            speed_kmh: number;
            /**
             * Capacity
             * @description Trips per direction.
             * @example 9000
             */
            capacity: number;
            /** Oneway */
            oneway: boolean;
            /**
             * Road Class
             * @description Empty where unknown, as is `ref`.
             * @example expressway
             */
            road_class: string;
            /**
             * Ref
             * @description The road's number.
             * @example G98
             */
            ref: string;
            /**
             * Setback M
             * @description From the trunks to the road's edge.
             * @example 3
             */
            setback_m: number;
            /**
             * Width M
             * @description Of one carriageway.
             * @example 7
             */
            width_m: number;
            /**
             * Trees
             * @example 620
             */
            trees: number;
            /**
             * Species
             * @description The commonest species; null without trees.
             * @example narra
             */
            species: string | null;
            /**
             * Mix
             * @description Trees by species.
             * @example {
             *       "narra": 620
             *     }
             */
            mix: {
                [key: string]: number;
            };
            /**
             * Rank
             * @description The fragility rank nearest to its mean tree; 1 is most fragile.
             */
            rank: number | null;
            /**
             * Fragility
             * @description The chance that a tree falls, as a mean over levels 10 to 17.
             */
            fragility: number | null;
            /**
             * Locked
             * @description Whether the rules keep its trees.
             */
            locked: boolean;
            /**
             * Decided
             * @description The work that the rules have every scheme do here.
             */
            decided: string | null;
            /**
             * Allowed
             * @description The only works, or replanting measures, that the rules allow here; null for any.
             */
            allowed: string[] | null;
        };
        /**
         * SegmentEdit
         * @description What is left out stays as it is.
         */
        SegmentEdit: {
            /** Name */
            name?: string | null;
            /** Length Km */
            length_km?: number | null;
            /** Speed Kmh */
            speed_kmh?: number | null;
            /** Capacity */
            capacity?: number | null;
            /** Oneway */
            oneway?: boolean | null;
            /** Road Class */
            road_class?: string | null;
            /**
             * Ref
             * @description The road's number.
             */
            ref?: string | null;
            /**
             * Setback M
             * @description From trunks to the road's edge.
             */
            setback_m?: number | null;
            /**
             * Width M
             * @description Of one carriageway.
             */
            width_m?: number | null;
            /**
             * Species
             * @description Make every tree of this species.
             */
            species?: string | null;
            /**
             * Trees
             * @description The number of trees; the mix keeps its shares.
             */
            trees?: number | null;
            /**
             * Mix
             * @description Trees by species, for a mixed segment.
             */
            mix?: {
                [key: string]: number;
            } | null;
            /** Locked */
            locked?: boolean | null;
            /**
             * Decided
             * @description A work's text. An explicit null lifts the rule.
             */
            decided?: string | null;
            /**
             * Allowed
             * @description Works' texts, or a replanting measure's id for all its species. Null lifts the rule.
             */
            allowed?: string[] | null;
        };
        /** SegmentEdits */
        SegmentEdits: {
            /**
             * Segments
             * @description The changes to each segment, by id.
             * @example {
             *       "S001": {
             *         "species": "coconut",
             *         "trees": 600
             *       },
             *       "S002": {
             *         "locked": true
             *       }
             *     }
             */
            segments: {
                [key: string]: components["schemas"]["SegmentEdit"];
            };
        };
        /**
         * SegmentRisk
         * @description Columns in the order of `id`.
         */
        SegmentRisk: {
            /** Id */
            id: string[];
            /** Closure Chance Per Year */
            closure_chance_per_year: number[];
            /** Expected Loss Per Year */
            expected_loss_per_year: number[];
            /**
             * Traffic
             * @description Trips in both directions on the intact network.
             */
            traffic: number[];
        };
        /** Segments */
        Segments: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Union_LineString__MultiLineString__Segment_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /** Sensitivity */
        Sensitivity: {
            /**
             * Choice
             * @description The scheme of highest net present value; null if none pays.
             */
            choice: number | null;
            /**
             * Holds
             * @description The choice is the same in every case.
             */
            holds: boolean;
            /**
             * Cases
             * @description A low and a high case for each factor.
             */
            cases: components["schemas"]["SensitivityCase"][];
            /** @description Set where each case's change is measured on fewer draws than the figures. */
            draws: components["schemas"]["DrawCounts"] | null;
        };
        /** SensitivityCase */
        SensitivityCase: {
            /**
             * Factor
             * @enum {string}
             */
            factor: "fragility" | "new_tree_fragility" | "curve_spread" | "prices" | "blocking_share" | "repair_rate" | "value_of_time" | "value_per_trip" | "discount_rate" | "measure_prices" | "measure_wind_factor";
            /**
             * Multiplier
             * @description On the factor. For fragility, on the wind that trees feel. For `measure_wind_factor`, on the part of it beyond 1.
             */
            multiplier: number;
            /**
             * Wind Factor
             * @description What `measure_wind_factor` comes to, where the measures have but one.
             */
            wind_factor: number | null;
            /** Schemes */
            schemes: components["schemas"]["VariedScheme"][];
            /**
             * Choice
             * @description The scheme of highest net present value; null if none pays.
             */
            choice: number | null;
            /**
             * Regret
             * @description The net present value forgone here by keeping the central choice.
             */
            regret: number;
        };
        /** ServedModelSettings */
        ServedModelSettings: {
            /**
             * Tree Spacing M
             * @description Metres of road per tree, where a segment gives no count.
             * @default 20
             */
            tree_spacing_m: number;
            /**
             * Blocking Share
             * @description Of fallen trees, those that block. By geometry: the study's mean.
             * @default 1
             */
            blocking_share: number;
            /**
             * Closure Trees
             * @description This many blocking trees close a road.
             * @default 1
             */
            closure_trees: number;
            /**
             * Closure
             * @description `expected` closes a segment on its mean count of trees, `chance` a link on a draw.
             * @default expected
             * @enum {string}
             */
            closure: "expected" | "chance";
            /**
             * Draws
             * @description Draws of chance a storm. Unset: chosen from the study.
             */
            draws: number | null;
            /**
             * Settled Draws
             * @description Draws in all on which traffic is settled. Unset: all on a small study, else a sample.
             */
            settled_draws: number | null;
            /**
             * Repair Setup Hours
             * @description Hours to start on a closed road.
             * @default 0.25
             */
            repair_setup_hours: number;
            /**
             * Repair Hours Per Tree
             * @description Hours to clear a blocking tree.
             * @default 0.16666666666666666
             */
            repair_hours_per_tree: number;
            /**
             * Crews
             * @description Crews that repair at the same time.
             * @default 1
             */
            crews: number;
            /**
             * Repair Method
             * @description `auto`: exact when few segments close, else heuristic. `genetic` is the reference.
             * @default auto
             * @enum {string}
             */
            repair_method: "auto" | "genetic";
            /**
             * Equilibrium Gap
             * @description The relative gap at which traffic counts as settled.
             * @default 0.00001
             */
            equilibrium_gap: number;
            /**
             * Equilibrium Method
             * @description `paths` is warm-started gradient projection; `frank-wolfe` the reference.
             * @default paths
             * @enum {string}
             */
            equilibrium_method: "paths" | "frank-wolfe";
            /**
             * Alpha
             * @description The share of worst storms that `cvar_robustness` averages.
             * @default 0.05
             */
            alpha: number;
            /**
             * Recovery Objective
             * @description The figure that serves as the third objective.
             * @default recovery_efficiency
             * @enum {string}
             */
            recovery_objective: "recovery_efficiency" | "service_days_lost" | "person_hours_cut_off";
            /**
             * Charge Removal
             * @description Whether a scheme also pays to remove the standing trees.
             * @default false
             */
            charge_removal: boolean;
            /**
             * Recommend
             * @description Recommend the best-balanced scheme, or the one of highest net present value.
             * @default balance
             * @enum {string}
             */
            recommend: "balance" | "value";
            /**
             * Candidates
             * @description Species that the search may plant. Empty: those that no other beats.
             * @default []
             */
            candidates: string[];
            /**
             * Blocking By Geometry
             * @description Whether blocking follows from height, set-back and width.
             * @default false
             */
            blocking_by_geometry: boolean;
        };
        /** ServedSettings */
        ServedSettings: {
            /**
             * Format
             * @description Chooses the defaults: 1 is the paper's model.
             * @default 1
             * @enum {integer}
             */
            format: 1 | 2;
            /**
             * Name
             * @default Untitled study
             */
            name: string;
            /**
             * Currency
             * @default CNY
             */
            currency: string;
            /**
             * @default {
             *       "tree_spacing_m": 20,
             *       "blocking_share": 1,
             *       "closure_trees": 1,
             *       "closure": "expected",
             *       "repair_setup_hours": 0.25,
             *       "repair_hours_per_tree": 0.16666666666666666,
             *       "crews": 1,
             *       "repair_method": "auto",
             *       "equilibrium_gap": 0.00001,
             *       "equilibrium_method": "paths",
             *       "alpha": 0.05,
             *       "recovery_objective": "recovery_efficiency",
             *       "charge_removal": false,
             *       "recommend": "balance",
             *       "candidates": [],
             *       "blocking_by_geometry": false
             *     }
             */
            model: components["schemas"]["ServedModelSettings"];
            /**
             * @default {
             *       "years": 500,
             *       "buffer_km": 113,
             *       "catalogue": "synthetic",
             *       "track_model": "analogue",
             *       "wind_factors": {
             *         "one_minute": 1,
             *         "ten_minute": 1.07,
             *         "two_minute": 1
             *       },
             *       "wind_profile": "miller",
             *       "local_wind": false,
             *       "miller_exponent": 0.6,
             *       "use_wind_radii": true,
             *       "lowest_level": 10,
             *       "warming_c": 0,
             *       "reports": []
             *     }
             */
            hazard: components["schemas"]["HazardSettings"];
            /**
             * @default {
             *       "trips_per_person": 0.015,
             *       "decay_km": 50
             *     }
             */
            demand: components["schemas"]["DemandSettings"];
            /**
             * @default {
             *       "locked": [],
             *       "decided": {},
             *       "allowed": {},
             *       "max_species_share": 1
             *     }
             */
            rules: components["schemas"]["Rules"];
            /**
             * @default {
             *       "horizon_years": 30,
             *       "discount_rate": 0.05,
             *       "establishment_years": 5,
             *       "value_of_time": 50,
             *       "value_per_trip": 200,
             *       "trip_period_hours": 24
             *     }
             */
            economics: components["schemas"]["EconomicsSettings-Output"];
            /**
             * @default {
             *       "shift_hours": 12,
             *       "rest_hours": 0,
             *       "speed_share": 1,
             *       "both_ends_from_hours": 4,
             *       "track_error_km_per_day": 70,
             *       "wind_error_ms": 4
             *     }
             */
            response: components["schemas"]["ResponseSettings"];
            /**
             * Sources
             * @default []
             */
            sources: components["schemas"]["Source"][];
        };
        /** Service */
        Service: {
            /**
             * Version
             * @example 0.1.0
             */
            version: string;
            /**
             * Mode
             * @enum {string}
             */
            mode: "embedded" | "server";
            /**
             * Tile Url
             * @description Online base tiles, as a `{z}/{x}/{y}` template, if any are set.
             */
            tile_url: string | null;
            /** Tile Attribution */
            tile_attribution: string;
            limits: components["schemas"]["Limits"];
        };
        /** SessionState */
        SessionState: {
            /** Login Required */
            login_required: boolean;
            /** @description Null until logged in. Without logins, everyone is an admin. */
            user: components["schemas"]["Identity"] | null;
        };
        /** ShadedRelief */
        ShadedRelief: {
            /**
             * Bounds
             * @description West, south, east and north. Longitudes run on past ±180.
             */
            bounds: number[];
            /**
             * Image
             * @description A PNG in Web Mercator, as a data URL. It is clear over water.
             */
            image: string;
            /**
             * Own Elevation
             * @description False where the study has none, and the bundled one is drawn.
             */
            own_elevation: boolean;
        };
        /** SiteScore */
        SiteScore: {
            /**
             * Wind
             * @enum {string}
             */
            wind: "mean" | "gust";
            /** Count */
            count: number;
            /**
             * Correlation
             * @description None for under three values, or values that do not vary.
             */
            correlation: number | null;
            /**
             * Rmse Ms
             * @description The root-mean-square error.
             */
            rmse_ms: number;
            /**
             * Bias Ms
             * @description The mean of modelled less observed.
             */
            bias_ms: number;
            /**
             * Spread Ms
             * @description The error of guessing the observed mean everywhere.
             */
            spread_ms: number;
            /**
             * Within Km
             * @description Only places that the centre came this near. None: all.
             */
            within_km: number | null;
            /**
             * Storm
             * @description Only this storm. None: all.
             */
            storm: string | null;
        };
        /**
         * SiteWind
         * @description The peak of one storm at one place, 10 m above the ground.
         */
        SiteWind: {
            /**
             * Name
             * @description The place's, where the table gives one.
             */
            name: string;
            /**
             * Storm
             * @description The id of the storm that was found.
             */
            storm: string;
            /** Storm Name */
            storm_name: string;
            /** Year */
            year: number;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
            /**
             * Distance Km
             * @description How near the storm's centre came, within the times given.
             */
            distance_km: number;
            /**
             * Mean Ms
             * @description The highest 10-minute mean.
             */
            mean_ms: number;
            /**
             * Gust Ms
             * @description The highest 3-second gust.
             */
            gust_ms: number;
            /**
             * Tree Wind Ms
             * @description The gust on the scale of the trees' curves.
             */
            tree_wind_ms: number;
            /** Observed Mean Ms */
            observed_mean_ms: number | null;
            /** Observed Gust Ms */
            observed_gust_ms: number | null;
        };
        /** SiteWinds */
        SiteWinds: {
            /**
             * Sites
             * @description In the order of the table's rows.
             */
            sites: components["schemas"]["SiteWind"][];
            /**
             * Scores
             * @description Empty where nothing was observed.
             */
            scores: components["schemas"]["SiteScore"][];
            /** Warnings */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * Source
         * @description Where a layer of the study came from, so that results can say what they rest on.
         */
        Source: {
            /**
             * Layer
             * @enum {string}
             */
            layer: "roads" | "traffic" | "zones" | "demand" | "species" | "planting" | "storms" | "repair" | "economics";
            /**
             * Status
             * @enum {string}
             */
            status: "real" | "modelled" | "assumed";
            /**
             * Text
             * @description What the data is, or what was assumed.
             */
            text: string;
            /**
             * Local Text
             * @description The same in Simplified Chinese.
             * @default
             */
            local_text: string;
            /**
             * Remedy
             * @description How to replace an assumption with the agency's own data.
             * @default
             */
            remedy: string;
            /**
             * Local Remedy
             * @description The same in Simplified Chinese.
             * @default
             */
            local_remedy: string;
            /**
             * Credit
             * @description Attribution and licence.
             * @default
             */
            credit: string;
        };
        /**
         * Species
         * @description Money is per tree, in the study's currency.
         */
        Species: {
            /**
             * Id
             * @example coconut
             */
            id: string;
            /**
             * Name
             * @example Coconut palm
             */
            name: string;
            /**
             * Local Name
             * @example 椰子
             */
            local_name: string;
            /**
             * Price
             * @example 400
             */
            price: number;
            /**
             * Removal Fee
             * @example 150
             */
            removal_fee: number;
            /** Plantable */
            plantable: boolean;
            /**
             * Height M
             * @example 15
             */
            height_m: number;
            /**
             * Rank
             * @description 1 is the most fragile; equal curves share a rank.
             */
            rank: number;
            /**
             * Blowdown
             * @description The chance that a tree falls, at Beaufort levels 10 to 17.
             * @example [
             *       0,
             *       0.001,
             *       0.004,
             *       0.01,
             *       0.03,
             *       0.06,
             *       0.11,
             *       0.18
             *     ]
             */
            blowdown: number[];
            /**
             * P8
             * @description The same at level 8.
             */
            p8: number;
            /**
             * P9
             * @description The same at level 9.
             */
            p9: number;
            /**
             * Median Ms
             * @description With `dispersion`, the curve behind `blowdown`, if any.
             */
            median_ms: number | null;
            /** Dispersion */
            dispersion: number | null;
            /**
             * Trees
             * @description How many stand along the study's roads.
             */
            trees: number;
            /**
             * Details
             * @description The other columns of the species table.
             */
            details: {
                [key: string]: string;
            };
        };
        /**
         * SpeciesEdit
         * @description A whole species. Its curve is either `blowdown`, or `median_ms` with `dispersion`.
         */
        SpeciesEdit: {
            /**
             * Name
             * @default
             * @example Coconut palm
             */
            name?: string;
            /**
             * Local Name
             * @default
             */
            local_name?: string;
            /**
             * Price
             * @example 400
             */
            price: number;
            /**
             * Removal Fee
             * @example 150
             */
            removal_fee: number;
            /**
             * Plantable
             * @default true
             */
            plantable?: boolean;
            /**
             * Height M
             * @description Unset: as it was.
             */
            height_m?: number | null;
            /**
             * Blowdown
             * @description The chance that a tree falls, at Beaufort levels 10 to 17.
             */
            blowdown?: number[] | null;
            /**
             * P8
             * @description With `blowdown`: the same at level 8, or 0.
             */
            p8?: number | null;
            /**
             * P9
             * @description With `blowdown`: the same at level 9, or 0.
             */
            p9?: number | null;
            /**
             * Median Ms
             * @example 75
             */
            median_ms?: number | null;
            /**
             * Dispersion
             * @example 0.3
             */
            dispersion?: number | null;
        };
        /** SpeciesFit */
        SpeciesFit: {
            /** Id */
            id: string;
            /**
             * Rows
             * @description Rows of the survey in which it met the study's lowest level or more.
             */
            rows: number;
            /**
             * Standing
             * @description Its trees that met the study's lowest level or more.
             */
            standing: number;
            /** Fallen */
            fallen: number;
            /** Predicted Fallen */
            predicted_fallen: number;
            /**
             * Lognormal
             * @description False for a curve given level by level. Its median and dispersion are then the nearest.
             */
            lognormal: boolean;
            /** Current Median Ms */
            current_median_ms: number;
            /** Current Dispersion */
            current_dispersion: number;
            median_ms: components["schemas"]["Fitted"];
            dispersion: components["schemas"]["Fitted"];
            /** Current Rank */
            current_rank: number;
            /**
             * Rank
             * @description Its fragility rank once every refitted curve is adopted.
             */
            rank: number;
            /** Levels */
            levels: components["schemas"]["LevelRates"][];
        };
        /** Stage */
        Stage: {
            /** Name */
            name: string;
            /** Title */
            title: string;
            /**
             * Done
             * @description Steps done.
             */
            done: number;
            /**
             * Total
             * @description Steps so far. It grows when a run comes back to the stage.
             */
            total: number;
        };
        /**
         * StateCorrelation
         * @description Pearson's correlation between segments being closed, over damage patterns.
         */
        StateCorrelation: {
            /** Patterns */
            patterns: number;
            /**
             * Segments
             * @description Those whose state varies, from west to east; at most 300.
             */
            segments: string[];
            /** Matrix */
            matrix: number[][];
            /**
             * Mean
             * @description Of the absolute correlation, over pairs.
             */
            mean: number;
            /**
             * Strong Share
             * @description The share of pairs above 0.5.
             */
            strong_share: number;
            /**
             * Neighbours Mean
             * @description Over pairs that meet at a node.
             */
            neighbours_mean: number | null;
        };
        /** StationScores */
        StationScores: {
            /** Scores */
            scores: components["schemas"]["PublishedScore"][];
        };
        /**
         * StoredFieldReport
         * @description Without its `id` and `event`, it can be given to a `respond` run.
         */
        StoredFieldReport: {
            /**
             * Segment
             * @example S001
             */
            segment: string;
            /**
             * State
             * @description `open` means that it was never blocked.
             * @enum {string}
             */
            state: "blocked" | "cleared" | "open";
            /**
             * Trees
             * @description Across the road, or taken off it.
             */
            trees: number | null;
            /**
             * Hours
             * @description For one crew to clear what is left.
             */
            hours: number | null;
            /**
             * Crew
             * @description The crew that is there.
             */
            crew: number | null;
            /**
             * Node
             * @description The end at which that crew stands.
             */
            node: string | null;
            /** Id */
            id: number;
            /** Event */
            event: string;
            /** Author */
            author: string;
            /**
             * Time
             * Format: date-time
             */
            time: string;
        };
        /** StoredScheme */
        StoredScheme: {
            /**
             * Id
             * @example 1
             */
            id: number;
            /**
             * Study Id
             * @example 5f0c2a9be417
             */
            study_id: string;
            /** Study Version */
            study_version: number;
            /**
             * Run Id
             * @description The run that found the scheme, or that evaluates a saved one.
             */
            run_id: number;
            /**
             * Name
             * @description Only a saved scheme has one.
             */
            name: string | null;
            /**
             * Budget
             * @description Only a scheme that a run found has one.
             */
            budget: number | null;
            /** Marks */
            marks: ("least_loss" | "most_robust" | "quickest_recovery" | "recommended" | "balanced")[];
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /** Cost */
            cost: number;
            /** @description Null until the run has succeeded. */
            figures: components["schemas"]["Figures"] | null;
            /**
             * Net Present Value
             * @description Likewise, and null in runs that gave no value.
             */
            net_present_value: number | null;
            /**
             * Works
             * @description Null until the run has succeeded.
             */
            works: components["schemas"]["SchemeWork"][] | null;
            /**
             * Created At
             * Format: date-time
             */
            created_at: string;
        };
        /**
         * Storm
         * @description Of a storm from an exposure table, only the id is known.
         */
        Storm: {
            /**
             * Id
             * @example T1
             */
            id: string;
            /** Name */
            name: string;
            /** Year */
            year: number | null;
            /** Max Wind Ms */
            max_wind_ms: number | null;
        };
        /**
         * StormFixes
         * @description Columns with one entry for each fix. A missing value is null.
         */
        StormFixes: {
            /**
             * Id
             * @example T1
             */
            id: string;
            /** Name */
            name: string;
            /** Year */
            year: number | null;
            /** Max Wind Ms */
            max_wind_ms: number | null;
            /**
             * Hour
             * @description Since 1 January of `year`, 00:00 UTC.
             */
            hour: number[];
            /**
             * Lon
             * @description Never jumps, so it may pass 180.
             */
            lon: number[];
            /** Lat */
            lat: number[];
            /** Wind Ms */
            wind_ms: (number | null)[];
            /** Pressure Hpa */
            pressure_hpa: (number | null)[];
            /**
             * Rmax Km
             * @description The radius of maximum wind.
             */
            rmax_km: (number | null)[];
        };
        /**
         * StormOutcome
         * @description Means over the storm's draws of chance.
         */
        StormOutcome: {
            /** Id */
            id: string;
            /**
             * Name
             * @default
             */
            name: string;
            /** Year */
            year: number | null;
            /** Max Wind Ms */
            max_wind_ms: number | null;
            /** Loss */
            loss: number;
            /** Fallen Trees */
            fallen_trees: number;
            /**
             * Closed
             * @description The segments that are more likely closed than not.
             */
            closed: string[];
            /** Robustness */
            robustness: number;
            /** Recovery Efficiency */
            recovery_efficiency: number;
            /** Service Days Lost */
            service_days_lost: number;
            /** Repair Order */
            repair_order: string[];
            /**
             * Reopened After Hours
             * @description When the last closed segment reopens.
             */
            reopened_after_hours: number;
            /** Person Hours Cut Off */
            person_hours_cut_off: number | null;
        };
        /** StormRecord */
        StormRecord: {
            /**
             * Use
             * @description A catalogue is fitted; or storms are too few, and used as they were; or none came near; or an exposure table stands in; or a given catalogue does.
             * @enum {string}
             */
            use: "fitted" | "historical" | "none" | "exposure" | "given";
            /**
             * Storms
             * @description That came near, or that the exposure table lists.
             */
            storms: number;
            /** Years */
            years: number;
        };
        /**
         * StormReport
         * @description What was reported of a real storm, to set beside its hindcast.
         */
        StormReport: {
            /**
             * Storm
             * @description The storm's name or id in the tracks.
             */
            storm: string;
            /** Year */
            year: number;
            /**
             * Peak Wind Ms
             * @description Near landfall.
             */
            peak_wind_ms: number | null;
            /** Level 10 Radius Km */
            level_10_radius_km: number | null;
            /** Level 12 Radius Km */
            level_12_radius_km: number | null;
            /** Reopened After Hours */
            reopened_after_hours: number | null;
            /**
             * Worst Zones
             * @description Ids of the zones that were hit worst.
             * @default []
             */
            worst_zones: string[];
            /**
             * Text
             * @description Other facts, and where they come from.
             * @default
             */
            text: string;
            /**
             * Local Text
             * @description The same in Simplified Chinese.
             * @default
             */
            local_text: string;
        };
        /** StormResponse */
        StormResponse: {
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "respond";
            /**
             * Storm
             * @description Its id; empty for a list of fixes or of blockages.
             */
            storm: string;
            /** Name */
            name: string;
            /** Year */
            year: number | null;
            /** Max Wind Ms */
            max_wind_ms: number | null;
            /**
             * Plan
             * @description The work on each segment, by id: a species to plant, a measure, or `measure:species`.
             * @example {
             *       "S001": "coconut"
             *     }
             */
            plan: {
                [key: string]: string;
            };
            /** Crews */
            crews: number;
            /**
             * Track
             * @description Empty for blockages, and for an exposure table.
             */
            track: components["schemas"]["TrackPoint"][];
            /**
             * Footprint
             * @description Around the network, weakest first.
             */
            footprint: components["schemas"]["WindBand"][];
            /**
             * Damage
             * @description The segments that are closed or lose trees.
             */
            damage: components["schemas"]["windfirm__schemas__response__SegmentDamage"][];
            /** Fallen Trees */
            fallen_trees: number;
            /** Loss */
            loss: number;
            /** Closed */
            closed: string[];
            /** Robustness */
            robustness: number;
            /**
             * Served Share
             * @description The share of trips still possible before any repair.
             */
            served_share: number;
            /** Recovery Efficiency */
            recovery_efficiency: number;
            /** Service Days Lost */
            service_days_lost: number;
            /**
             * Reopened After Hours
             * @description When the last closed segment reopens.
             */
            reopened_after_hours: number;
            /**
             * Cut Off
             * @description In the order in which they are rejoined.
             */
            cut_off: components["schemas"]["CutOffTown"][];
            /**
             * People Cut Off
             * @description In the towns whose population is known.
             */
            people_cut_off: number;
            /**
             * Repairs
             * @description In the order in which they start.
             */
            repairs: components["schemas"]["Repair"][];
            /**
             * Curve
             * @description Hour 0, then each reopening.
             */
            curve: components["schemas"]["CurvePoint"][];
            /**
             * Person Hours Cut Off
             * @description People times their hours cut off.
             */
            person_hours_cut_off: number | null;
            /**
             * Hospitals
             * @description How many the study has.
             * @default 0
             */
            hospitals: number;
            /**
             * Zones Left Out
             * @description They are cut off even on the intact network.
             * @default []
             */
            zones_left_out: string[];
            /**
             * Draw
             * @description The draw of chance that is shown, from 1. Null where nothing is drawn.
             */
            draw: number | null;
            /**
             * Closure Chance
             * @description By segment, over all draws.
             * @default {}
             */
            closure_chance: {
                [key: string]: number;
            };
            /**
             * Cut Off Chance
             * @description By zone, before any repair.
             * @default {}
             */
            cut_off_chance: {
                [key: string]: number;
            };
            /**
             * Forecast
             * @description Whose forecast was used.
             * @example JTWC
             */
            forecast: string | null;
            /**
             * Cycle
             * @description Its start, in UTC.
             * @example 2024-09-05 00:00
             */
            cycle: string | null;
            /**
             * Members
             * @description Over how many the chances are taken.
             * @default 1
             */
            members: number;
            ensemble: components["schemas"]["Ensemble"] | null;
            /**
             * Depots
             * @description Those from which the crews start.
             * @default []
             */
            depots: components["schemas"]["CrewDepot"][];
            /**
             * Proposed Depots
             * @description For a study that has none.
             * @default []
             */
            proposed_depots: components["schemas"]["CrewDepot"][];
            /** @description Null without depots: the timetable ignores travel. */
            travel: components["schemas"]["Travel"] | null;
            /** @description For an ensemble with depots, until reports come. */
            waiting: components["schemas"]["Waiting"] | null;
            /**
             * Reports
             * @description Those that were used, the oldest first.
             * @default []
             */
            reports: components["schemas"]["FieldReport"][];
            /**
             * Survey
             * @description Their counts of trees, for a `calibrate` run.
             * @default []
             */
            survey: components["schemas"]["SurveyRow"][];
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** StudyCheck */
        StudyCheck: {
            /** Name */
            name: string;
            /** Segments */
            segments: number;
            /**
             * Links
             * @description Chains of segments that close and are repaired as one.
             */
            links: number;
            /** Nodes */
            nodes: number;
            /** Length Km */
            length_km: number;
            /**
             * Zones
             * @description Rows of the zones table; without one, the nodes that trips use.
             */
            zones: number;
            /**
             * Components
             * @description Pieces of the network that no road joins.
             */
            components: number;
            /** Species */
            species: number;
            /** Trees */
            trees: number;
            /**
             * Measures
             * @description Beside plain replanting.
             * @default 0
             */
            measures: number;
            /**
             * Hospitals
             * @default 0
             */
            hospitals: number;
            /**
             * Trips
             * @description Without the two kinds below, which are left out.
             */
            trips: number;
            /** Trips Within Zones */
            trips_within_zones: number;
            /**
             * Trips Unserved
             * @description Trips that even the intact network cannot serve.
             */
            trips_unserved: number;
            /** Tracks */
            tracks: number;
            /** Exposure Storms */
            exposure_storms: number;
            catalogue: components["schemas"]["GivenCatalogue"] | null;
            /**
             * Assumptions
             * @description The study's sources that are assumed or modelled.
             */
            assumptions: components["schemas"]["Source"][];
            /**
             * Reading Notes
             * @description Columns that were not read, and units and codes that were assumed.
             * @default []
             */
            reading_notes: components["schemas"]["ReadingNote"][];
            /** Warnings */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** StudyDetail */
        StudyDetail: {
            /**
             * Id
             * @example 5f0c2a9be417
             */
            id: string;
            /**
             * Name
             * @example Hainan highways
             */
            name: string;
            /**
             * Currency
             * @example CNY
             */
            currency: string;
            /**
             * Format
             * @description 1 is the paper's model, and can be upgraded.
             * @enum {integer}
             */
            format: 1 | 2;
            /**
             * Version
             * @description Each edit makes the next version.
             * @example 1
             */
            version: number;
            /**
             * Change
             * @description `created`, `upgrade`, or what was edited: `settings`, `segments`, `species`, `measures`, `zones`, `facilities`, `depots`.
             */
            change: string;
            /**
             * Updated By
             * @example planner
             */
            updated_by: string;
            /**
             * Updated At
             * Format: date-time
             */
            updated_at: string;
            bounds: number[];
            /** Segments */
            segments: number;
            /** Nodes */
            nodes: number;
            /** Length Km */
            length_km: number;
            /** Trees */
            trees: number;
            /** Zones */
            zones: number;
            /** Species */
            species: number;
            /**
             * Measures
             * @description Beside plain replanting.
             * @default 0
             */
            measures: number;
            /**
             * Facilities
             * @default 0
             */
            facilities: number;
            /**
             * Depots
             * @default 0
             */
            depots: number;
            /** Tracks */
            tracks: number;
            /**
             * Storms From
             * @enum {string}
             */
            storms_from: "tracks" | "exposure";
            settings: components["schemas"]["ServedSettings"];
            /**
             * Warnings
             * @description What was noticed when the study was read.
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * StudySummary
         * @description One version of a study.
         */
        StudySummary: {
            /**
             * Id
             * @example 5f0c2a9be417
             */
            id: string;
            /**
             * Name
             * @example Hainan highways
             */
            name: string;
            /**
             * Currency
             * @example CNY
             */
            currency: string;
            /**
             * Format
             * @description 1 is the paper's model, and can be upgraded.
             * @enum {integer}
             */
            format: 1 | 2;
            /**
             * Version
             * @description Each edit makes the next version.
             * @example 1
             */
            version: number;
            /**
             * Change
             * @description `created`, `upgrade`, or what was edited: `settings`, `segments`, `species`, `measures`, `zones`, `facilities`, `depots`.
             */
            change: string;
            /**
             * Updated By
             * @example planner
             */
            updated_by: string;
            /**
             * Updated At
             * Format: date-time
             */
            updated_at: string;
            bounds: number[];
            /** Segments */
            segments: number;
            /** Nodes */
            nodes: number;
            /** Length Km */
            length_km: number;
            /** Trees */
            trees: number;
            /** Zones */
            zones: number;
            /** Species */
            species: number;
            /**
             * Measures
             * @description Beside plain replanting.
             * @default 0
             */
            measures: number;
            /**
             * Facilities
             * @default 0
             */
            facilities: number;
            /**
             * Depots
             * @default 0
             */
            depots: number;
            /** Tracks */
            tracks: number;
            /**
             * Storms From
             * @enum {string}
             */
            storms_from: "tracks" | "exposure";
        };
        /**
         * SurrogateError
         * @description How well the forest foresees the full model, on storms that it was not trained on.
         */
        SurrogateError: {
            /** Training Patterns */
            training_patterns: number;
            /** Test Patterns */
            test_patterns: number;
            /** Pattern Rmse */
            pattern_rmse: number;
            /**
             * Scheme Spearman
             * @description Rank correlation over unseen schemes of like cost.
             */
            scheme_spearman: number | null;
        };
        /**
         * Survey
         * @description A survey table as it was read.
         */
        Survey: {
            /** Rows */
            rows: components["schemas"]["SurveyRow"][];
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /**
         * SurveyRow
         * @description The trees counted on one segment after one storm.
         */
        SurveyRow: {
            /**
             * Storm
             * @description The id of a storm in the study's exposure table or tracks.
             */
            storm: string;
            /** Segment */
            segment: string;
            /**
             * Standing
             * @description Trees that stood before the storm.
             */
            standing: number;
            /**
             * Fallen
             * @description Those of them that fell.
             */
            fallen: number;
            /**
             * Species
             * @description Null: the segment's mix in the study.
             */
            species?: string | null;
            /**
             * Level
             * @description The peak Beaufort level. Null: the model's wind in the storm.
             */
            level?: number | null;
        };
        /**
         * SurveyTotal
         * @description The survey's own counts for one storm or one segment, beside what the curves give.
         */
        SurveyTotal: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Standing */
            standing: number;
            /** Fallen */
            fallen: number;
            /** Predicted Fallen */
            predicted_fallen: number;
            /** Refitted Fallen */
            refitted_fallen: number;
        };
        /** Tally */
        Tally: {
            /** Count */
            count: number;
            /** Length Km */
            length_km: number;
        };
        /** Token */
        Token: {
            /** Id */
            id: number;
            /**
             * Name
             * @example Nightly export
             */
            name: string;
            /**
             * User
             * @example planner
             */
            user: string;
            /**
             * Role
             * @enum {string}
             */
            role: "viewer" | "planner" | "admin";
            /**
             * Created At
             * Format: date-time
             */
            created_at: string;
            /** Expires At */
            expires_at: string | null;
            /**
             * Parent Id
             * @description The token that made this one, and with which it ends.
             */
            parent_id: number | null;
        };
        /** TownLabel */
        TownLabel: {
            /**
             * Name
             * @example Haikou
             */
            name: string;
            /**
             * Local Name
             * @example 海口
             */
            local_name: string;
            /** Lon */
            lon: number;
            /** Lat */
            lat: number;
            /** Population */
            population: number;
        };
        /**
         * TrackFile
         * @description A best-track or forecast file, in any format that a study's tracks may have.
         */
        TrackFile: {
            /** Name */
            name: string;
            /** Text */
            text: string;
            /**
             * Base64
             * @description Whether `text` is a binary file in Base64, such as BUFR.
             * @default false
             */
            base64?: boolean;
        };
        /** TrackPoint */
        TrackPoint: {
            /** Hour */
            hour: number;
            /**
             * Lon
             * @description Near the network's longitudes, so it may pass ±180.
             */
            lon: number;
            /** Lat */
            lat: number;
            /** Wind Ms */
            wind_ms: number | null;
        };
        /**
         * Travel
         * @description How the crews work, and what the same crews would do by always going to the nearest closed road.
         */
        Travel: {
            /**
             * Order
             * @enum {string}
             */
            order: "hospitals" | "trips";
            /** Shift Hours */
            shift_hours: number;
            /** Rest Hours */
            rest_hours: number;
            /** Starts */
            starts: components["schemas"]["CrewStart"][];
            /**
             * Driving Hours
             * @description Of all crews together.
             */
            driving_hours: number;
            /**
             * Out Of Reach
             * @description Closed segments to which no crew has a road. They get no row.
             */
            out_of_reach: string[];
            /**
             * Nearest First Person Hours
             * @description Null after reports, as is the next.
             */
            nearest_first_person_hours: number | null;
            /** Nearest First Service Days */
            nearest_first_service_days: number | null;
        };
        /**
         * TrialFigures
         * @description `analogue` and `paper` are judged on the years that they were fitted to.
         *
         *     `odd_on_even` is fitted to odd years and judged on even ones. `history_odd_on_even` judges the odd years
         *     themselves, and so shows how far chance alone parts the two halves.
         */
        TrialFigures: {
            /**
             * Trial
             * @enum {string}
             */
            trial: "analogue" | "paper" | "odd_on_even" | "history_odd_on_even";
            /** Crossing Error */
            crossing_error: number | null;
            /** Ace Ratio */
            ace_ratio: number | null;
        };
        /** UpgradeItem */
        UpgradeItem: {
            /**
             * Subject
             * @description A setting, or a table.
             * @example model.closure
             */
            subject: string;
            /**
             * Before
             * @description As study.toml writes it.
             * @example expected
             */
            before: string;
            /**
             * After
             * @example chance
             */
            after: string;
            /** Reason */
            reason: string;
            /**
             * Local Reason
             * @description The same in Simplified Chinese.
             */
            local_reason: string;
        };
        /** UpgradePlan */
        UpgradePlan: {
            /** Changes */
            changes: components["schemas"]["UpgradeItem"][];
            /**
             * Kept
             * @description What stays the study's own, though format 2 has another default.
             */
            kept: components["schemas"]["UpgradeItem"][];
        };
        /** User */
        User: {
            /**
             * Name
             * @example planner
             */
            name: string;
            /**
             * Role
             * @enum {string}
             */
            role: "viewer" | "planner" | "admin";
            /** Id */
            id: number;
            /**
             * Created At
             * Format: date-time
             */
            created_at: string;
        };
        /** UserChange */
        UserChange: {
            /** Role */
            role?: ("viewer" | "planner" | "admin") | null;
            /** Password */
            password?: string | null;
        };
        /** ValidateRequest */
        ValidateRequest: {
            /**
             * Seed
             * @description The same study and seed give the same result.
             * @default 0
             */
            seed?: number;
            /**
             * Warming C
             * @description Degrees of warming, in place of the study's own setting.
             */
            warming_c?: number | null;
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "validate";
            /**
             * Years
             * @description Years to draw for each comparison.
             * @default 3000
             */
            years?: number;
        };
        /**
         * Validation
         * @description What a study's data cannot show is left empty. All is for today's climate.
         */
        Validation: {
            /**
             * Source
             * @enum {string}
             */
            source: "synthetic" | "historical" | "table" | "given";
            /** Storms */
            storms: number;
            /** Years */
            years: number;
            /**
             * Crossing Error
             * @description Mean relative error over the lines.
             */
            crossing_error: number | null;
            /**
             * Ace Ratio
             * @description Cyclone energy a year, over history's.
             */
            ace_ratio: number | null;
            /**
             * Box
             * @description West, south, east, north.
             */
            box: number[] | null;
            /**
             * Lines
             * @default []
             */
            lines: components["schemas"]["LineCrossings"][];
            record: components["schemas"]["RecordSummary"] | null;
            /**
             * Warnings
             * @default []
             */
            warnings: string[];
            /**
             * @description discriminator enum property added by openapi-typescript
             * @enum {string}
             */
            kind: "validate";
            /**
             * Trials
             * @default []
             */
            trials: components["schemas"]["TrialFigures"][];
            /**
             * Return Levels
             * @default []
             */
            return_levels: components["schemas"]["PlaceLevels"][];
            fit: components["schemas"]["FitCheck"] | null;
            exposure: components["schemas"]["ExposureCheck"] | null;
            /**
             * Hindcasts
             * @default []
             */
            hindcasts: components["schemas"]["Hindcast"][];
            /**
             * Messages
             * @description For each warning or note, and each problem's place, cause and remedy, that has a known wording.
             */
            readonly messages: components["schemas"]["Message"][];
        };
        /** VariedScheme */
        VariedScheme: {
            /** Cost */
            cost: number;
            /** Expected Loss */
            expected_loss: number;
            /** Cvar Robustness */
            cvar_robustness: number;
            /** Recovery Efficiency */
            recovery_efficiency: number;
            /** Service Days Lost */
            service_days_lost: number;
            /** Net Present Value */
            net_present_value: number;
            /** Person Hours Cut Off */
            person_hours_cut_off: number | null;
        };
        /**
         * Waiting
         * @description Where the crews should wait. Person-hours cut off are means over the members, with hospitals first.
         */
        Waiting: {
            /**
             * Crews
             * @description By depot.
             */
            crews: {
                [key: string]: number;
            };
            /** Person Hours As Placed */
            person_hours_as_placed: number;
            /** Person Hours */
            person_hours: number;
            /** Person Hours Saved */
            person_hours_saved: number;
            /** Saved Standard Error */
            saved_standard_error: number;
            /**
             * Extra Crew Depot
             * @description Where one more crew would do most.
             */
            extra_crew_depot: string;
            /**
             * Extra Crew Saves
             * @description Person-hours.
             */
            extra_crew_saves: number;
        };
        /** WindBand */
        WindBand: {
            /**
             * Level
             * @description Beaufort, 8 to 17. Bands do not overlap.
             */
            level: number;
            /**
             * Polygons
             * @description The coordinates of a GeoJSON MultiPolygon.
             */
            polygons: number[][][][];
        };
        /**
         * WindFactors
         * @description What each kind of agency wind is multiplied by, to put it on the model's 2-minute scale.
         */
        WindFactors: {
            /**
             * One Minute
             * @description JTWC and NHC: HURDAT2, ATCF, IBTrACS.
             * @default 1
             */
            one_minute: number;
            /**
             * Two Minute
             * @description CMA, and plain tables.
             * @default 1
             */
            two_minute: number;
            /**
             * Ten Minute
             * @description JMA and most other agencies.
             * @default 1.07
             */
            ten_minute: number;
        };
        /** Work */
        Work: {
            /** Segment */
            segment: string;
            /** Name */
            name: string;
            /**
             * Measure
             * @default replant
             */
            measure: string;
            /**
             * Species
             * @description Empty where the measure plants nothing.
             */
            species: string;
            /**
             * Share
             * @description Below 1 for a segment dearer than a year's budget, done in parts.
             */
            share: number;
            /** Trees */
            trees: number;
            /**
             * Cost
             * @description What is paid in this year.
             */
            cost: number;
            /**
             * Benefit Per Year
             * @description Avoided tree loss, and an estimated share of the rest.
             */
            benefit_per_year: number;
        };
        /** Zone */
        Zone: {
            /** Id */
            id: string;
            /**
             * Name
             * @example Haikou
             */
            name: string;
            /**
             * Local Name
             * @example 海口
             */
            local_name: string;
            /** Population */
            population: number | null;
            /**
             * Node
             * @description The node at which its trips start and end.
             */
            node: string;
        };
        /** ZoneAccess */
        ZoneAccess: {
            /** Id */
            id: string;
            /**
             * Name
             * @default
             */
            name: string;
            /**
             * Hours Cut Off
             * @description Mean hours per storm with no route to a hospital.
             */
            hours_cut_off: number;
            /**
             * Times Cut Off Per Year
             * @description How often a storm does that.
             */
            times_cut_off_per_year: number | null;
        };
        /**
         * ZoneDamage
         * @description On the segments that lie nearest to the zone.
         */
        ZoneDamage: {
            /** Id */
            id: string;
            /** Name */
            name: string;
            /** Local Name */
            local_name: string;
            /** Fallen Trees */
            fallen_trees: number;
            /** Fallen Share */
            fallen_share: number;
        };
        /**
         * ZoneEdit
         * @description A whole zone.
         */
        ZoneEdit: {
            /**
             * Name
             * @default
             * @example Haikou
             */
            name?: string;
            /**
             * Lon
             * @example 110.32
             */
            lon: number;
            /**
             * Lat
             * @example 20.03
             */
            lat: number;
            /**
             * Node
             * @description Where it joins the roads. By default, the nearest.
             */
            node?: string | null;
            /**
             * Local Name
             * @default
             */
            local_name?: string;
            /**
             * Population
             * @description Null where unknown.
             */
            population?: number | null;
        };
        /** ZoneEdits */
        ZoneEdits: {
            /**
             * Zones
             * @description Every zone, by id.
             * @example {
             *       "haikou": {
             *         "lat": 20.03,
             *         "lon": 110.32,
             *         "name": "Haikou",
             *         "population": 2870000
             *       }
             *     }
             */
            zones: {
                [key: string]: components["schemas"]["ZoneEdit"];
            };
        };
        /** Zones */
        Zones: {
            /**
             * Type
             * @default FeatureCollection
             * @constant
             */
            type: "FeatureCollection";
            /** Features */
            features: components["schemas"]["Feature_Point_Zone_"][];
            /**
             * Total
             * @description The number of features on all pages.
             */
            total: number;
        };
        /** SegmentDamage */
        windfirm__api__routes__storms__SegmentDamage: {
            /**
             * Id
             * @example S001
             */
            id: string;
            /**
             * Peak Level
             * @description The highest Beaufort level on any part of it; 0 below a gale.
             * @example 13
             */
            peak_level: number;
            /** Fallen Trees */
            fallen_trees: number;
            /** Loss */
            loss: number;
            /**
             * Closed
             * @description In the draw that is shown.
             */
            closed: boolean;
            /**
             * Closure Chance
             * @description Over all draws.
             */
            closure_chance: number;
            /**
             * Repair Hours
             * @description A link's hours all stand with its worst segment.
             */
            repair_hours: number;
            /**
             * Reopens With
             * @description That segment, for the others of a closed link.
             */
            reopens_with: string | null;
        };
        /** SegmentDamage */
        windfirm__schemas__response__SegmentDamage: {
            /** Segment */
            segment: string;
            /**
             * Level
             * @description The highest Beaufort level on it; null for a reported blockage.
             */
            level: number | null;
            /** Fallen Trees */
            fallen_trees: number;
            /** Loss */
            loss: number;
            /**
             * Closed
             * @description In the draw that is shown.
             */
            closed: boolean;
            /**
             * Closure Chance
             * @description Over all draws.
             */
            closure_chance: number | null;
        };
    };
    responses: never;
    parameters: never;
    requestBodies: never;
    headers: never;
    pathItems: never;
}
export type $defs = Record<string, never>;
export interface operations {
    list_studies: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_StudySummary_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    import_study: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat with the same key makes nothing new. */
                "idempotency-key"?: string | null;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["Body_import_study"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_study: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    delete_study: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_versions: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_StudySummary_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    export_study: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/zip": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    preview_import: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["Body_preview_import"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ImportPreview"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    import_files: {
        parameters: {
            query?: never;
            header?: {
                /** @description A repeat with the same key makes nothing new. */
                "idempotency-key"?: string | null;
            };
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["Body_import_files"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    wind_at_sites: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["Body_wind_at_sites"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SiteWinds"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_base_map: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["BaseMap"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_station_scores: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StationScores"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_relief: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["ShadedRelief"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_shelter: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["RoadShelter"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_segments: {
        parameters: {
            query?: {
                /** @description By default, all. */
                limit?: number | null;
                /** @description How many items to skip. */
                offset?: number;
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Segments"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    edit_segments: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SegmentEdits"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_segment: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                segment_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Feature_Union_LineString__MultiLineString__Segment_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_zones: {
        parameters: {
            query?: {
                /** @description By default, all. */
                limit?: number | null;
                /** @description How many items to skip. */
                offset?: number;
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Zones"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    put_zones: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["ZoneEdits"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_facilities: {
        parameters: {
            query?: {
                /** @description By default, all. */
                limit?: number | null;
                /** @description How many items to skip. */
                offset?: number;
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Facilities"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    put_facilities: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["FacilityEdits"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_depots: {
        parameters: {
            query?: {
                /** @description By default, all. */
                limit?: number | null;
                /** @description How many items to skip. */
                offset?: number;
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Depots"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    put_depots: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["DepotEdits"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_tracks: {
        parameters: {
            query?: {
                /** @description By default, all. */
                limit?: number | null;
                /** @description How many items to skip. */
                offset?: number;
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["RecordedTracks"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_species: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Species_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_species: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                species_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Species"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    put_species: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                species_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SpeciesEdit"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    remove_species: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                species_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_measures: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Measures"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    edit_settings: {
        parameters: {
            query?: {
                /** @description With a new `currency`: what one of the old is worth in it. All prices follow. */
                exchange_rate?: number;
            };
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": {
                    [key: string]: unknown;
                };
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    put_measure: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                measure_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["MeasureEdit"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    remove_measure: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                measure_id: string;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    preview_upgrade: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["UpgradePlan"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    upgrade_study: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_survey_table: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "multipart/form-data": components["schemas"]["Body_read_survey_table"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Survey"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    adopt_curves: {
        parameters: {
            query?: never;
            header?: {
                /** @description Required: the `ETag` of the version being edited. */
                "if-match"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Adoption"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StudyDetail"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Failed */
            412: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Precondition Required */
            428: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_runs: {
        parameters: {
            query?: {
                /** @description Only these kinds. */
                kind?: string[];
                /** @description Only these states. */
                state?: ("queued" | "running" | "succeeded" | "failed" | "cancelled")[];
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Run_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    create_run: {
        parameters: {
            query?: {
                /** @description Answer with the run that has, or will have, this result, if there is one. */
                reuse?: boolean;
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: {
                /** @description A repeat with the same key makes nothing new. */
                "idempotency-key"?: string | null;
            };
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["EvaluateRequest"] | components["schemas"]["OptimizeRequest"] | components["schemas"]["BudgetCurveRequest"] | components["schemas"]["RespondRequest"] | components["schemas"]["AppraiseRequest-Input"] | components["schemas"]["ValidateRequest"] | components["schemas"]["CalibrateRequest"] | components["schemas"]["ExperimentsRequest"] | components["schemas"]["ExplainRequest"];
            };
        };
        responses: {
            /** @description With `reuse`: a run that was there already. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description Successful Response */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_runs_of_all_studies: {
        parameters: {
            query?: {
                /** @description Only these kinds. */
                kind?: string[];
                /** @description Only these states. */
                state?: ("queued" | "running" | "succeeded" | "failed" | "cancelled")[];
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Run_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    delete_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    cancel_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    retry_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            202: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Run"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_result: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Evaluation"] | components["schemas"]["Optimization"] | components["schemas"]["BudgetCurve"] | components["schemas"]["StormResponse"] | components["schemas"]["Appraisal"] | components["schemas"]["Validation"] | components["schemas"]["Calibration"] | components["schemas"]["Experiments"] | components["schemas"]["Explanation"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_part: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
                name: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Evaluation"] | components["schemas"]["Optimization"] | components["schemas"]["BudgetCurve"] | components["schemas"]["StormResponse"] | components["schemas"]["Appraisal"] | components["schemas"]["Validation"] | components["schemas"]["Calibration"] | components["schemas"]["Experiments"] | components["schemas"]["Explanation"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    follow_run: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Server-sent events. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/event-stream": {
                        data?: string;
                    };
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    download_timetable: {
        parameters: {
            query?: {
                format?: "csv" | "xlsx";
            };
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    export_appraisal: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_report: {
        parameters: {
            query?: {
                language?: "en" | "zh";
                /** @description Which of the appraisal's schemes, from 0. */
                scheme?: number;
                /** @description The budget that it was searched for, for the verdict. */
                budget?: number | null;
                /** @description An `appraise` run of it under other warming. */
                climate_run?: number | null;
                /** @description A `respond` run to add. */
                response_run?: number | null;
                /** @description For the browser to show, not to save. */
                inline?: boolean;
            };
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/html": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_storms: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
                /** @description Only what touches west,south,east,north. West exceeds east across the antimeridian. */
                bbox?: string | null;
            };
            header?: never;
            path: {
                run_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Storm_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_damage: {
        parameters: {
            query?: {
                scheme_id?: number | null;
                /** @description Which draw of chance to show. */
                draw?: number;
            };
            header?: never;
            path: {
                run_id: number;
                storm_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["DamagePattern"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_storm: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                run_id: number;
                storm_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["Feature_Union_LineString__MultiLineString__NoneType__StormFixes_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_field_events: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_FieldEvent_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_field_reports: {
        parameters: {
            query?: {
                /** @description A name for the storm, under which its reports are kept. */
                event?: string;
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_StoredFieldReport_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    add_field_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewFieldReport"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StoredFieldReport"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    export_field_reports: {
        parameters: {
            query?: {
                /** @description A name for the storm, under which its reports are kept. */
                event?: string;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/csv": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    withdraw_field_report: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                report_id: number;
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_schemes: {
        parameters: {
            query?: {
                /** @description Only this run's. */
                run_id?: number | null;
                /** @description Only those with a name, or only those without. */
                saved?: boolean | null;
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_StoredScheme_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    save_scheme: {
        parameters: {
            query?: {
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewScheme"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StoredScheme"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_scheme: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                scheme_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["StoredScheme"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    delete_scheme: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                scheme_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_replanted_segments: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                scheme_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geo+json": components["schemas"]["FeatureCollection_Union_LineString__MultiLineString__ReplantedSegment_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    export_plan: {
        parameters: {
            query?: {
                format?: "gpkg" | "geojson" | "csv" | "xlsx";
                /** @description That of the workbook, and of the legend. */
                language?: "en" | "zh";
                /** @description An `explain` run of the plan, to rank its works by. */
                explain_run?: number | null;
                /** @description By default, the newest version. */
                version?: number | null;
            };
            header?: never;
            path: {
                study_id: string;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["SchemeToExport"];
            };
        };
        responses: {
            /** @description The file. */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/geopackage+sqlite3": string;
                    "application/geo+json": string;
                    "text/csv": string;
                    "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Conflict */
            409: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_session: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionState"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    log_in: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["Login"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["SessionState"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    log_out: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    change_password: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["PasswordChange"];
            };
        };
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Too Many Requests */
            429: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_users: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_User_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    add_user: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewUser"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    remove_user: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                user_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    change_user: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                user_id: number;
            };
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["UserChange"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["User"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    revoke_users_tokens: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                user_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_lockouts: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Lockouts"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    lift_lockouts: {
        parameters: {
            query?: {
                name?: string | null;
                address?: string | null;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_tokens: {
        parameters: {
            query?: {
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_Token_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    issue_token: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["NewToken"];
            };
        };
        responses: {
            /** @description Successful Response */
            201: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["IssuedToken"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    revoke_token: {
        parameters: {
            query?: never;
            header?: never;
            path: {
                token_id: number;
            };
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            204: {
                headers: {
                    [name: string]: unknown;
                };
                content?: never;
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Not Found */
            404: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    list_audit_events: {
        parameters: {
            query?: {
                /** @description Only what this user did. */
                user?: string;
                /** @description Only these. */
                action?: ("login" | "login_failed" | "lockout_lifted" | "user_added" | "user_removed" | "role_changed" | "password_changed" | "token_issued" | "token_revoked" | "study_added" | "study_changed" | "study_deleted" | "scheme_saved" | "scheme_deleted" | "run_deleted" | "report_withdrawn" | "cleaned_up")[];
                /** @description Only what was done to this study and its schemes. */
                study_id?: string;
                /** @description The most items to return. */
                limit?: number;
                /** @description How many items to skip. */
                offset?: number;
            };
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Page_AuditEvent_"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    clean_database: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody: {
            content: {
                "application/json": components["schemas"]["CleanUpRequest"];
            };
        };
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["CleanUp"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Request Entity Too Large */
            413: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Validation Error */
            422: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_health: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_readiness: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Health"];
                };
            };
            /** @description Service Unavailable */
            503: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_condition: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Condition"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_service: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/json": components["schemas"]["Service"];
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
    read_metrics: {
        parameters: {
            query?: never;
            header?: never;
            path?: never;
            cookie?: never;
        };
        requestBody?: never;
        responses: {
            /** @description Successful Response */
            200: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "text/plain": string;
                };
            };
            /** @description Unauthorized */
            401: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Forbidden */
            403: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
            /** @description Any other refusal or failure. */
            default: {
                headers: {
                    [name: string]: unknown;
                };
                content: {
                    "application/problem+json": components["schemas"]["ProblemDetails"];
                };
            };
        };
    };
}
