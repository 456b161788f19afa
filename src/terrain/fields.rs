//! The inputs and outputs of the terrain calls.

use crate::column::variable::group;

group! {
    /// An elevation model in memory. Its columns run along longitude, and its levels along latitude.
    Dem {
        height: Full, "m", "Height above sea level; NaN where there is no data";
        pixel_longitude: Surface, "rad", "Longitude of the centre of each column of pixels, evenly spaced";
        pixel_latitude: Surface, "rad", "Latitude of the centre of each row of pixels, evenly spaced; a row counts as a column here";
        land_mask: Full, "1", "At least a half on land";
    }
}

group! {
    /// A model's cells, as boxes of longitude and latitude.
    Boxes {
        cell_west: Surface, "rad", "Longitude of the western edge";
        cell_east: Surface, "rad", "Longitude of the eastern edge, which is the greater";
        cell_south: Surface, "rad", "Latitude of the southern edge";
        cell_north: Surface, "rad", "Latitude of the northern edge";
        z0m_vegetation: Surface, "m", "Replaces terrain.vegetation_roughness", 0.0..=100.0;
    }
}

group! {
    /// What a filter writes.
    Filtered {
        filtered: Full, "m", "The heights, filtered";
    }
}

group! {
    /// What a recipe finds in each cell. The names that the drag reads mean the same here.
    TerrainFields {
        orography: Surface, "m", "Height of the mean terrain above sea level";
        orography_envelope: Surface, "m", "Mean terrain plus a multiple of its deviation";
        land_fraction: Surface, "1", "Share of the area that is land";
        coverage: Surface, "1", "Share of the area for which the elevation model has data";
        pixel_count: Surface, "1", "Number of pixels with data whose centres lie in the cell";
        dx: Surface, "m", "Width of the grid cell along the x axis";
        dy: Surface, "m", "Width of the grid cell along the y axis";
        sso_max: Surface, "m", "Height of the highest peak above the mean terrain";
        sso_stddev: Surface, "m", "Standard deviation of the subgrid terrain";
        sso_slope: Surface, "1", "Root-mean-square slope in the steepest direction";
        sso_anisotropy: Surface, "1", "Anisotropy, from 0 for a ridge to 1 for round hills";
        sso_angle: Surface, "rad", "Direction of the steepest slope, anticlockwise from the x axis";
        sso_gxx: Surface, "1", "Mean square of the slope along the x axis";
        sso_gyy: Surface, "1", "Mean square of the slope along the y axis";
        sso_gxy: Surface, "1", "Mean product of those two slopes";
        sso_stddev_filtered: Surface, "m", "Standard deviation of the terrain at the scales of form drag";
        launch_height: Surface, "m", "Height of the subgrid mountains; twice sso_stddev";
        sso_roughness: Surface, "m", "Roughness length of vegetation and small-scale terrain together";
        sso_convexity: Surface, "1", "Kurtosis of the subgrid terrain";
        sso_asymmetry: FourAxes, "1", "Asymmetry, positive where the high ground is upstream";
        sso_length: FourAxes, "1", "Share of high ground in a central strip along the flow";
        sso_asymmetry_x: Surface, "1", "Asymmetry as a vector, x component";
        sso_asymmetry_y: Surface, "1", "Asymmetry as a vector, y component";
        sso_length_all: AllAxes, "1", "That share of high ground for every direction";
    }
}

/// One cell's values. A member is empty if nobody wants it.
pub type Record<'a> = TerrainFields<&'a mut [f64]>;

/// Writes a member of a [`Record`], if it is wanted.
pub fn put(member: &mut [f64], value: f64) {
    member.fill(value);
}
